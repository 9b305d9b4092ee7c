//! A serial port and a delay for a PC or a Raspberry Pi.

pub mod delay;
pub mod error;
#[cfg(unix)]
mod lock;
pub mod port;
