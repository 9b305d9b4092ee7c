//! A serial port and a delay for a PC or a Raspberry Pi.

pub mod delay;
mod device;
pub mod error;
#[cfg(unix)]
mod lock;
pub mod port;
