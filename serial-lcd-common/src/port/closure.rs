//! A closure as a write-only port.

use core::fmt::Debug;

use embedded_hal_nb::serial;

use super::adapted::{AdaptedError, write_first};

/// Turns a closure that tries to send one byte into a write-only port, for `Lcd` or `PolledLcd`.
///
/// It has no way to flush, so the backlog for `Lcd` is all that the UART can hold: 2 bytes on an AVR.
#[derive(Clone, Copy, Debug)]
pub struct FnPort<F>(F);

impl<F: FnMut(u8) -> nb::Result<(), E>, E> FnPort<F> {
    /// Wraps `write`, such as `|byte| serial.write(byte)`.
    pub const fn new(write: F) -> Self {
        Self(write)
    }
}

impl<F: FnMut(u8) -> nb::Result<(), E>, E: Debug> embedded_io::ErrorType for FnPort<F> {
    type Error = AdaptedError<E>;
}

impl<F: FnMut(u8) -> nb::Result<(), E>, E: Debug> embedded_io::Write for FnPort<F> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        write_first(bytes, &mut self.0).map_err(AdaptedError)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl<F: FnMut(u8) -> nb::Result<(), E>, E: Debug> serial::ErrorType for FnPort<F> {
    type Error = AdaptedError<E>;
}

impl<F: FnMut(u8) -> nb::Result<(), E>, E: Debug> serial::Write for FnPort<F> {
    fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
        (self.0)(byte).map_err(|error| error.map(AdaptedError))
    }

    fn flush(&mut self) -> nb::Result<(), Self::Error> {
        Ok(())
    }
}
