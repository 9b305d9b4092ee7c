//! The kinds of start, which differ in what they may assume of the module.

const NEEDS_FILLER: u8 = 1;
const RESETS_MODES: u8 = 2;
const IS_FULL: u8 = 4;

/// What a start may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Start {
    /// The module has just been powered.
    Cold = RESETS_MODES | IS_FULL,
    /// It may be busy, or waiting for the rest of a command.
    Unknown = NEEDS_FILLER | RESETS_MODES | IS_FULL,
    /// The same, but the modes that the driver remembers are to be sent again.
    Restore = NEEDS_FILLER | IS_FULL,
    /// A DMA write was cut short. The module is powered, and its modes and picture are to be kept.
    Cut = NEEDS_FILLER,
    /// The module is powered and idle. Its picture is to be kept, and its modes are not known.
    Resume = RESETS_MODES,
}

impl Start {
    /// Whether the module may be waiting for the rest of a command.
    pub const fn needs_filler(self) -> bool {
        self as u8 & NEEDS_FILLER != 0
    }

    /// Whether the driver goes back to the default modes.
    pub const fn resets_modes(self) -> bool {
        self as u8 & RESETS_MODES != 0
    }

    /// Whether the module may still be starting up, and ends with a blank screen.
    pub const fn is_full(self) -> bool {
        self as u8 & IS_FULL != 0
    }
}
