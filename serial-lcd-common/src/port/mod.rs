//! Adapters for ports that do not speak the traits that a front wants, and the port on a plain pin.

#[cfg(feature = "nb")]
pub mod adapted;
#[cfg(feature = "nb")]
pub mod bit_time;
#[cfg(feature = "nb")]
pub mod closure;
pub mod joined;
#[cfg(feature = "nb")]
pub mod pin;
#[cfg(feature = "nb")]
pub mod ready;
#[cfg(feature = "nb")]
pub mod serial;
