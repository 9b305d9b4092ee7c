//! Adapters for ports that do not speak the traits that a front wants.

pub mod adapted;
pub mod bit_time;
pub mod closure;
pub mod pin;
pub mod ready;
pub mod serial;
