//! What the adapters share: their error, and conversions from `nb` results.

use core::fmt;

/// An adapted port's own error, wrapped so that it implements the error traits of embedded-io and embedded-hal-nb.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AdaptedError<E>(pub E);

impl<E: fmt::Debug> fmt::Display for AdaptedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<E: fmt::Debug> core::error::Error for AdaptedError<E> {}

impl<E: fmt::Debug> embedded_io::Error for AdaptedError<E> {
    fn kind(&self) -> embedded_io::ErrorKind {
        embedded_io::ErrorKind::Other
    }
}

impl<E: fmt::Debug> embedded_hal_nb::serial::Error for AdaptedError<E> {
    fn kind(&self) -> embedded_hal_nb::serial::ErrorKind {
        embedded_hal_nb::serial::ErrorKind::Other
    }
}

/// Turns `WouldBlock` into `None`.
pub fn ready_or_none<T, E>(result: nb::Result<T, E>) -> Result<Option<T>, E> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(nb::Error::WouldBlock) => Ok(None),
        Err(nb::Error::Other(error)) => Err(error),
    }
}

/// Does an embedded-io `write` with an `nb` write function: it waits until the first byte is taken, and writes no more.
pub fn write_first<E>(
    bytes: &[u8],
    mut write: impl FnMut(u8) -> nb::Result<(), E>,
) -> Result<usize, E> {
    let Some(&byte) = bytes.first() else { return Ok(0) };
    nb::block!(write(byte))?;
    Ok(1)
}
