//! The errors of a front's I/O. `SendError` is smaller than `Error`, and so takes less flash to pass on.

/// Why a front stopped sending. `Port`, `WriteZero` and `EndOfFile` become the `Error` of the same name.
#[derive(Debug)]
#[allow(missing_docs)]
pub enum SendError<E> {
    Port(E),
    WriteZero,
    EndOfFile,
    /// A step gave up. The `Context` holds the reason.
    StepFailed,
}

/// The outcome of an embedded-io `read` into a buffer of one byte.
pub fn byte_read<E>(count: Result<usize, E>, [byte]: [u8; 1]) -> Result<Option<u8>, SendError<E>> {
    match count.map_err(SendError::Port)? {
        0 => Err(SendError::EndOfFile),
        _ => Ok(Some(byte)),
    }
}
