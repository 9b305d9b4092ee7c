//! The kinds of start, which differ in what they may assume of the module.
//!
//! A start is the sequence of waits and commands that brings the module into a known state. `init`, `init_cold`, `resume`
//! and `restore` each make one, and so does the recovery from a DMA write that was cut short.

const NEEDS_FILLER: u8 = 1;
const RESETS_MODES: u8 = 2;
const IS_FULL: u8 = 4;
const HAS_CLEARED: u8 = 8;

/// A kind of start: what it may assume of the module, and what it has to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start(u8);

impl Start {
    /// The module has just been powered.
    pub const COLD: Self = Self(RESETS_MODES | IS_FULL);
    /// The module may be busy, or waiting for the rest of a command.
    pub const UNKNOWN: Self = Self(NEEDS_FILLER | RESETS_MODES | IS_FULL);
    /// The module's state is unknown, and the modes that the driver remembers are to be sent again.
    pub const RESTORE: Self = Self(NEEDS_FILLER | IS_FULL);
    /// A DMA write was cut short. The module is powered, and its modes and picture are to be kept.
    pub const CUT: Self = Self(NEEDS_FILLER);
    /// The module is powered and idle. Its picture is to be kept, and its modes are not known.
    pub const RESUME: Self = Self(RESETS_MODES);

    /// Whether the module may be waiting for the rest of a command.
    pub const fn needs_filler(self) -> bool {
        self.0 & NEEDS_FILLER != 0
    }

    /// Whether the driver goes back to the default modes.
    pub const fn resets_modes(self) -> bool {
        self.0 & RESETS_MODES != 0
    }

    /// Whether this is a full start, which waits out the module's power-up and ends by clearing the screen.
    pub const fn is_full(self) -> bool {
        self.0 & IS_FULL != 0
    }

    /// This start with its clear marked as queued, or `None` if it has no clear left to queue.
    pub(crate) const fn after_clear(self) -> Option<Self> {
        if self.0 & (IS_FULL | HAS_CLEARED) == IS_FULL {
            Some(Self(self.0 | HAS_CLEARED))
        } else {
            None
        }
    }

    /// A start that does the work of both `self` and `other`, and so assumes only what both assume.
    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// What is left to do of this start once it has begun. By then the module has been sent bytes, and the
    /// modes have been reset.
    pub(crate) const fn remainder(self) -> Self {
        if self.is_full() { Self::RESTORE } else { Self(self.0 & NEEDS_FILLER) }
    }
}
