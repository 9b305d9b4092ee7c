//! A blocking driver, from the path of its port.

use std::path::Path;

use super::delay::StdDelay;
use super::error::SerialError;
use super::port::SerialPort;
use crate::front::blocking::{Blocking, BlockingWiring};
use crate::front::driver::Driver;
use crate::module::interface::Module;

/// # On a PC or a Raspberry Pi
impl<M: Module<Wiring: BlockingWiring<SerialPort>>> Driver<M, Blocking<SerialPort, StdDelay>> {
    /// Opens a [`SerialPort`] at the configuration's baud rate. Sends nothing; call `init` or `resume` next.
    ///
    /// The configuration needs no backlog and no slack, as the port allows for both.
    pub fn open(path: impl AsRef<Path>, config: M::Config) -> Result<Self, SerialError> {
        let mut lcd = Self::new(SerialPort::open(path, M::baud(&config))?, StdDelay, config);
        lcd.cx.link.forget_backlog();
        Ok(lcd)
    }
}
