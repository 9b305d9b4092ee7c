//! The kinds of start, which differ in what they may assume of the module.

/// What a start may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// The module has just been powered.
    Cold,
    /// It may be busy, or waiting for the rest of a command.
    Unknown,
    /// The same, but the modes that the driver remembers are to be sent again.
    Restore,
    /// A DMA write was cut short. The module is powered, and its modes and picture are to be kept.
    Cut,
    /// The module is powered and idle. Its picture is to be kept, and its modes are not known.
    Resume,
}

impl Start {
    /// Whether the module may be waiting for the rest of a command.
    pub const fn needs_filler(self) -> bool {
        !matches!(self, Self::Cold | Self::Resume)
    }

    /// Whether the driver goes back to the default modes.
    pub const fn resets_modes(self) -> bool {
        matches!(self, Self::Cold | Self::Unknown | Self::Resume)
    }

    /// Whether the module may still be starting up, and ends with a blank screen.
    pub const fn is_full(self) -> bool {
        !matches!(self, Self::Cut | Self::Resume)
    }
}
