//! Looks at the port's input: what a step has asked for, and what the front found.

use super::SendError;

/// The state of one look at the port's input. A look takes a byte if one has arrived, and never waits for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// No look was asked for.
    NotAsked,
    /// The front has yet to look.
    Asked,
    /// The front has yet to look for stale input. A line error then counts as a stale byte, and does not fail the call.
    AskedForStale,
    /// The front has yet to look for a byte that a second byte follows closely, so it may look before a wait is over.
    Listening,
    /// No byte had arrived.
    Nothing,
    /// This byte had arrived.
    Byte(u8),
}

impl Reading {
    /// Whether the front has yet to look.
    pub(crate) fn is_asked(self) -> bool {
        matches!(self, Self::Asked | Self::AskedForStale | Self::Listening)
    }

    /// Records the result of the look. Returns any error, except a port error during a look for stale input.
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
