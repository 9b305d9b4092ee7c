//! Two subsets of [`Error`]. Passing the whole of it through every step would cost flash.

use super::Error;

/// The errors that a step without I/O can end in. Each becomes the [`Error`] of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum ProtocolError {
    WriteZero,
    EndOfFile,
    Timeout,
    Noise,
    WrongPanel,
    TooManyGlyphs { needed: u8, available: u8 },
}

/// The errors that a front can end in while it sends.
#[derive(Debug)]
pub enum SendError<E> {
    /// The port's own error.
    Port(E),
    /// Any other error.
    Protocol(ProtocolError),
}

impl<E> From<ProtocolError> for SendError<E> {
    fn from(error: ProtocolError) -> Self {
        Self::Protocol(error)
    }
}

impl<E> From<SendError<E>> for Error<E> {
    fn from(error: SendError<E>) -> Self {
        match error {
            SendError::Port(error) => Self::Port(error),
            SendError::Protocol(ProtocolError::WriteZero) => Self::WriteZero,
            SendError::Protocol(ProtocolError::EndOfFile) => Self::EndOfFile,
            SendError::Protocol(ProtocolError::Timeout) => Self::Timeout,
            SendError::Protocol(ProtocolError::Noise) => Self::Noise,
            SendError::Protocol(ProtocolError::WrongPanel) => Self::WrongPanel,
            SendError::Protocol(ProtocolError::TooManyGlyphs { needed, available }) => {
                Self::TooManyGlyphs { needed, available }
            }
        }
    }
}

/// The outcome of an embedded-io `read` into a buffer of one byte.
pub fn byte_read<E>(count: Result<usize, E>, [byte]: [u8; 1]) -> Result<Option<u8>, SendError<E>> {
    match count.map_err(SendError::Port)? {
        0 => Err(ProtocolError::EndOfFile.into()),
        _ => Ok(Some(byte)),
    }
}
