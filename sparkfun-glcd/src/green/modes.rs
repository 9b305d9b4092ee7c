//! The firmware's drawing modes, fonts and video modes.

use serial_lcd_common::kit::{Ink, Point};

/// How a bitmap's set bits, or a shape's pixels, combine with the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mode {
    /// The drawn pixels are cleared, and a bitmap's other pixels are set.
    CopyInverted = 0,
    /// The drawn pixels are set, and a bitmap's other pixels are cleared.
    #[default]
    Copy = 1,
    /// The drawn pixels are cleared, and nothing else changes.
    Clear = 2,
    /// The drawn pixels are set, and nothing else changes.
    Set = 3,
    /// The drawn pixels are inverted.
    Invert = 5,
}

impl Mode {
    pub(crate) const fn of(ink: Ink) -> Self {
        if matches!(ink, Ink::On) { Self::Copy } else { Self::CopyInverted }
    }

    /// The mode that treats a bitmap's set bits as this mode does, but leaves the bitmap's other pixels alone.
    pub(crate) const fn sparing_background(self) -> Self {
        match self {
            Self::Copy => Self::Set,
            Self::CopyInverted => Self::Clear,
            other => other,
        }
    }

    /// Whether the firmware, in this mode, can write a whole byte of the display controller without
    /// reading that byte first.
    pub(crate) const fn copies(self) -> bool {
        matches!(self, Self::Copy | Self::CopyInverted)
    }
}

/// How a closed shape is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Style {
    pub mode: Mode,
    pub filled: bool,
}

impl Style {
    pub const OUTLINE: Self = Self { mode: Mode::Copy, filled: false };
}

/// One of the firmware's two fonts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Font {
    /// Cells of 6x8 pixels. The 128x64 has 21 by 8 cells, and the 160x128 has 26 by 16.
    #[default]
    Normal,
    /// Cells of 4x6 pixels. The 128x64 has 32 by 10 cells, and the 160x128 has 40 by 21.
    /// A text buffer uses only as many cells as the normal font has.
    Small,
}

impl Font {
    /// The width and height of a cell.
    pub(crate) const fn cell(self) -> Point {
        if matches!(self, Self::Normal) { Point::new(6, 8) } else { Point::new(4, 6) }
    }
}

/// Sets whether the background is light or dark, until power-off or `init`. It does not wear the EEPROM.
///
/// The picture stays.
/// `resume` leaves the mode as it is, so the first `Video` after `resume` asks the backpack for the mode.
/// A write-only driver cannot ask, so its first `Video` after `resume` clears the screen.
/// The text cursor stays where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Video {
    /// Light pixels on a dark background.
    Reverse = 0,
    /// Dark pixels on a light background.
    Normal = 1,
}
