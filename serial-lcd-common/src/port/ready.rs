//! An embedded-io port as an embedded-hal-nb one.

use embedded_hal_nb::serial;
use embedded_io::{ErrorType, Read, ReadReady, Write, WriteReady};

use super::adapted::AdaptedError;
use crate::units::Error;

/// Lets `PolledLcd` use an embedded-io port that has `WriteReady`, such as esp-hal's.
///
/// An embedded-io `flush` blocks, so it is never called. `PolledLcd` tells by its clock when the bytes have left.
#[derive(Clone, Copy, Debug)]
pub struct ReadyPort<P>(pub P);

/// Calls `transfer` to move one byte, if the port is `ready`. Fails with `if_none` if no byte was moved.
fn one_byte<E>(
    ready: Result<bool, E>,
    if_none: Error<E>,
    transfer: impl FnOnce() -> Result<usize, E>,
) -> nb::Result<(), AdaptedError<Error<E>>> {
    let failed = |error| AdaptedError(Error::Port(error));
    if !ready.map_err(failed)? {
        return Err(nb::Error::WouldBlock);
    }
    match transfer().map_err(failed)? {
        0 => Err(AdaptedError(if_none).into()),
        _ => Ok(()),
    }
}

impl<P: ErrorType> serial::ErrorType for ReadyPort<P> {
    type Error = AdaptedError<Error<P::Error>>;
}

impl<P: Write + WriteReady> serial::Write for ReadyPort<P> {
    fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
        one_byte(self.0.write_ready(), Error::WriteZero, || self.0.write(&[byte]))
    }

    fn flush(&mut self) -> nb::Result<(), Self::Error> {
        Ok(())
    }
}

impl<P: Read + ReadReady> serial::Read for ReadyPort<P> {
    fn read(&mut self) -> nb::Result<u8, Self::Error> {
        let mut byte = 0;
        one_byte(self.0.read_ready(), Error::EndOfFile, || {
            self.0.read(core::slice::from_mut(&mut byte))
        })?;
        Ok(byte)
    }
}
