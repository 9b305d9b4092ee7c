//! The two halves of [`Error`](super::Error) that a call can end in. Passing the whole of it through every step would cost flash.

/// Why a step gave up. Each becomes the [`Error`](super::Error) of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum StepError {
    Timeout,
    Noise,
    WrongPanel,
    TooManyGlyphs { needed: u8, available: u8 },
}

/// Why a front stopped sending. The first three become the [`Error`](super::Error) of the same name.
#[derive(Debug)]
#[allow(missing_docs)]
pub enum SendError<E> {
    Port(E),
    WriteZero,
    EndOfFile,
    /// A step gave up, and the context has its reason.
    StepFailed,
}

/// The outcome of an embedded-io `read` into a buffer of one byte.
pub fn byte_read<E>(count: Result<usize, E>, [byte]: [u8; 1]) -> Result<Option<u8>, SendError<E>> {
    match count.map_err(SendError::Port)? {
        0 => Err(SendError::EndOfFile),
        _ => Ok(Some(byte)),
    }
}
