//! Adapters for ports that lack the traits that a front needs, the port on a plain pin, and a PC's serial port and delay.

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
