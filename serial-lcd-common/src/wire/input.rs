//! Looks at the port's input: what a step has asked for, and what the sender found.

use super::SendError;

/// The state of one look at the port's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// No look was asked for.
    NotAsked,
    /// The sender has yet to look.
    Asked,
    /// The sender has yet to look for stale input, of which a line error counts as a byte.
    AskedForStale,
    /// The sender has yet to look for a byte that another follows closely, so it may look before a wait is over.
    Listening,
    /// No byte had arrived.
    Nothing,
    /// This byte had arrived.
    Byte(u8),
}

impl Reading {
    /// Whether the sender has yet to look.
    pub(crate) fn is_asked(self) -> bool {
        matches!(self, Self::Asked | Self::AskedForStale | Self::Listening)
    }

    /// Takes the result of the look, and returns any error that is not to be discarded.
    pub(crate) fn found<E>(
        &mut self,
        byte: Result<Option<u8>, SendError<E>>,
    ) -> Result<(), SendError<E>> {
        *self = match byte {
            Err(SendError::Port(_)) if *self == Self::AskedForStale => Self::Byte(0),
            byte => byte?.map_or(Self::Nothing, Self::Byte),
        };
        Ok(())
    }
}
