//! Adapters for ports that do not speak the traits that a front wants, the port on a plain pin, and a PC's serial port.

#[cfg(feature = "nb")]
pub mod adapted;
#[cfg(feature = "nb")]
pub mod bit_time;
#[cfg(feature = "nb")]
pub mod closure;
pub mod joined;
#[cfg(feature = "std")]
pub mod pc;
#[cfg(feature = "nb")]
pub mod pin;
#[cfg(feature = "nb")]
pub mod ready;
#[cfg(feature = "nb")]
pub mod serial;
