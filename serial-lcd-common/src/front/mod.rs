//! The three senders: the only code that touches a port.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
#[cfg(feature = "nb")]
pub mod polled;
#[cfg(feature = "nb")]
pub mod timer;

use crate::error::{Fault, Trouble};

/// The outcome of an embedded-io `read` into a buffer of one byte.
fn byte_read<E>(count: Result<usize, E>, [byte]: [u8; 1]) -> Result<Option<u8>, Trouble<E>> {
    match count.map_err(Trouble::Port)? {
        0 => Err(Fault::EndOfFile.into()),
        _ => Ok(Some(byte)),
    }
}
