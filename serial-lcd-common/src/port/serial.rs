//! An embedded-hal-nb port as an embedded-io one.

use embedded_hal_nb::serial;

use super::adapted::{AdaptedError, ready_or_none, write_first};

/// Lets the blocking `Lcd` use an embedded-hal-nb serial port. (`PolledLcd` takes one as it is.)
#[derive(Debug)]
pub struct NbPort<S> {
    serial: S,
    /// The byte that `read_ready` took from the port. With `nb`, taking a byte is the only way to tell that it has arrived.
    peeked: Option<u8>,
}

impl<S> NbPort<S> {
    /// Wraps `serial`.
    pub const fn new(serial: S) -> Self {
        Self { serial, peeked: None }
    }

    /// The wrapped port, to change its baud rate.
    pub fn inner_mut(&mut self) -> &mut S {
        &mut self.serial
    }

    /// Gives the wrapped port back.
    pub fn release(self) -> S {
        self.serial
    }
}

impl<S: serial::ErrorType> embedded_io::ErrorType for NbPort<S> {
    type Error = AdaptedError<S::Error>;
}

impl<S: serial::Write> embedded_io::Write for NbPort<S> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        write_first(bytes, |byte| self.serial.write(byte)).map_err(AdaptedError)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        nb::block!(self.serial.flush()).map_err(AdaptedError)
    }
}

impl<S: serial::Read> embedded_io::ReadReady for NbPort<S> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        if self.peeked.is_none() {
            self.peeked = ready_or_none(self.serial.read()).map_err(AdaptedError)?;
        }
        Ok(self.peeked.is_some())
    }
}

impl<S: serial::Read> embedded_io::Read for NbPort<S> {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Self::Error> {
        let Some(first) = bytes.first_mut() else { return Ok(0) };
        *first = match self.peeked.take() {
            Some(byte) => byte,
            None => nb::block!(self.serial.read()).map_err(AdaptedError)?,
        };
        Ok(1)
    }
}
