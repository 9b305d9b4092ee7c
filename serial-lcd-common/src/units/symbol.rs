//! What one cell holds, in a byte.

use super::Glyph;

/// A printable ASCII character, one of the constants here, or a value that one module gives a meaning.
///
/// ASCII here means what the user typed. A module whose font differs translates it when it is sent.
/// The values from 0x10 to 0x17 are never symbols, as a [`StoredCell`](super::StoredCell) has a use for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Symbol(pub u8);

impl Symbol {
    /// A cell of a buffer that has never been written. It is blank, or after `resume` is left as it is.
    pub const UNTOUCHED: Self = Self(0x1D);
    /// A character that the module lacks. The driver's replacement is sent for it.
    pub const LACKING: Self = Self(0x1E);
    /// The degree sign, which no module's font has.
    pub const DEGREE: Self = Self(0x1F);
    /// A tab, which like the two new lines never gets into a cell.
    pub const TAB: Self = Self(b'\t');
    /// A space.
    pub const SPACE: Self = Self(b' ');
    /// A backslash.
    pub const BACKSLASH: Self = Self(b'\\');
    /// A tilde.
    pub const TILDE: Self = Self(b'~');

    /// The font's own glyph at `code`, for an ASCII code at which the font differs from ASCII.
    pub const fn raw(code: u8) -> Self {
        Self(code | 0x80)
    }

    /// The code of a symbol that is ASCII or was made by [`raw`](Self::raw).
    pub const fn code(self) -> u8 {
        self.0 & 0x7F
    }

    /// Whether it is a tab, a CR or an LF.
    pub const fn is_control(self) -> bool {
        matches!(self.0, b'\t'..=b'\r')
    }

    /// Whether it is one of the three that [`glyph`](Self::glyph) has a picture of.
    pub const fn has_picture(self) -> bool {
        matches!(self, Self::DEGREE | Self::BACKSLASH | Self::TILDE)
    }

    /// The picture of a character that the Parallax's and the SGX-120's fonts lack.
    #[inline(always)]
    pub const fn glyph(self) -> Option<Glyph> {
        match self {
            Self::DEGREE => Some(Glyph::DEGREE),
            Self::TILDE => Some(Glyph { columns: [0x08, 0x04, 0x08, 0x10, 0x08] }),
            Self::BACKSLASH => Some(Glyph { columns: [0x02, 0x04, 0x08, 0x10, 0x20] }),
            _ => None,
        }
    }
}

/// A symbol as a cell shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The character.
    pub symbol: Symbol,
    /// Whether it is light on dark.
    pub is_inverse: bool,
}

impl Cell {
    /// What a clear leaves.
    pub const BLANK: Self = Self { symbol: Symbol::SPACE, is_inverse: false };
}
