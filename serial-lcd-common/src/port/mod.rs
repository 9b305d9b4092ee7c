//! Adapters for ports that do not speak the traits that a front wants.

pub mod adapted;
pub mod closure;
pub mod ready;
pub mod serial;
