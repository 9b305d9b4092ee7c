//! The firmware's drawing modes, fonts and video modes.

use serial_lcd_common::kit::{Ink, Point};

/// How a bitmap's set bits, or a shape's pixels, combine with the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mode {
    /// They are cleared, and a bitmap's other pixels are set.
    CopyInverted = 0,
    /// They are set, and a bitmap's other pixels are cleared.
    #[default]
    Copy = 1,
    /// They are cleared, and nothing else changes.
    Clear = 2,
    /// They are set, and nothing else changes.
    Set = 3,
    /// They are inverted.
    Invert = 5,
}

impl Mode {
    pub(crate) const fn of(ink: Ink) -> Self {
        if matches!(ink, Ink::On) { Self::Copy } else { Self::CopyInverted }
    }

    /// The mode that does the same to a bitmap's set bits, and leaves its other pixels alone.
    pub(crate) const fn sparing_background(self) -> Self {
        match self {
            Self::Copy => Self::Set,
            Self::CopyInverted => Self::Clear,
            other => other,
        }
    }

    /// Whether it can write a whole byte of the display controller without reading it first.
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
    /// Cells of 6x8 pixels: 21 by 8 of them, or 26 by 16.
    #[default]
    Normal,
    /// Cells of 4x6 pixels: 32 by 10 of them, or 40 by 21. A text buffer uses only as many as the normal font has.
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
/// The picture stays. `resume` leaves the mode as it is, so the first `Video` after it asks the backpack for the mode.
/// A write-only driver cannot ask, and clears the screen that once. The text cursor stays where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Video {
    /// Light pixels on a dark background.
    Reverse = 0,
    /// Dark pixels on a light background.
    Normal = 1,
}
