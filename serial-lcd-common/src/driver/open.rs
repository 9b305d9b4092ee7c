//! Opening a blocking driver on a PC, from the path of its serial port.

use std::path::Path;

use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::module::Module;
use crate::port::pc::delay::StdDelay;
use crate::port::pc::error::SerialError;
use crate::port::pc::port::SerialPort;

/// # On a PC or a Raspberry Pi
impl<M: Module<Wiring: BlockingWiring<SerialPort>>> Driver<M, Blocking<SerialPort, StdDelay>> {
    /// Opens a [`SerialPort`] at the configuration's baud rate. Sends nothing; call `init` or `resume` next.
    ///
    /// The configuration needs no backlog and no slack, as the port allows for both.
    pub fn open(path: impl AsRef<Path>, config: M::Config) -> Result<Self, SerialError> {
        let mut lcd = Self::new(SerialPort::open(path, M::baud(&config))?, StdDelay, config);
        lcd.cx.link.pacer.forget_backlog();
        Ok(lcd)
    }
}
