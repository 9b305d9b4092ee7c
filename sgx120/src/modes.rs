//! The module's fonts and drawing modes.

/// A size of the module's font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Font {
    /// 20 columns and 4 rows, of 6x8 pixels.
    #[default]
    Small,
    /// 10 columns and 4 rows, of 12x8 pixels.
    Wide,
    /// 20 columns and 2 rows, of 6x16 pixels.
    Tall,
    /// 10 columns and 2 rows, of 12x16 pixels.
    Large,
}

impl Font {
    /// The number of cells across the screen.
    pub const fn columns(self) -> u8 {
        if self.widening() == 0 { 20 } else { 10 }
    }

    /// The number of cells down the screen.
    pub const fn rows(self) -> u8 {
        if self.heightening() == 0 { 4 } else { 2 }
    }

    /// How many times the small font's width is doubled in this font: 0 or 1.
    pub(crate) const fn widening(self) -> u8 {
        self as u8 & 1
    }

    /// How many times the small font's height is doubled in this font: 0 or 1.
    pub(crate) const fn heightening(self) -> u8 {
        self as u8 >> 1
    }
}

/// How points and lines combine with the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mode {
    /// The pixels of a point or line take the present ink.
    #[default]
    Or,
    /// The pixels of a point or line are inverted.
    Xor,
}
