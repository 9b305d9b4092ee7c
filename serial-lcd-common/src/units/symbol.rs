//! A character, and what one cell shows for it.

use super::{Glyph, Quantity, RangeError};

/// A character's code in Unicode. On an 8-bit chip its three bytes take much less code than a `char` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character {
    pub(crate) plane: u8,
    pub(crate) high: u8,
    pub(crate) low: u8,
}

impl Character {
    /// The code of a tab, a CR or an LF, if the character is one of those three.
    pub(crate) fn control_code(self) -> Option<u8> {
        (self.plane | self.high == 0 && matches!(self.low, b'\t' | b'\n' | b'\r'))
            .then_some(self.low)
    }
}

impl From<char> for Character {
    fn from(character: char) -> Self {
        let [_, plane, high, low] = u32::from(character).to_be_bytes();
        Self { plane, high, low }
    }
}

/// A printable ASCII character, one of the constants here, or a value that one module gives a meaning.
///
/// ASCII here means what the user typed. A module whose font differs translates it when it is sent.
/// The values from 0x10 to 0x17 are never symbols, as a `StoredCell` has a use for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Symbol(pub u8);

impl Symbol {
    /// A cell of a buffer that has never been written. It is blank, or after `resume` is left as it is.
    pub const UNTOUCHED: Self = Self(0x1D);

    /// The degree sign, which no module's font has.
    pub const DEGREE: Self = Self(0x1F);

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

/// The place of an entry in the user's glyph tables, counted through all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryNumber(pub u8);

/// What a character of the user's text shows as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// A symbol that the module or its driver has.
    Symbol(Symbol),
    /// A glyph of the user's tables.
    Entry(EntryNumber),
}

impl Content {
    /// A space.
    pub const SPACE: Self = Self::Symbol(Symbol::SPACE);
}

/// What stands in for a character that the module lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Replacement(pub(crate) Symbol);

impl Replacement {
    /// A question mark.
    pub const DEFAULT: Self = Self(Symbol(b'?'));

    /// Takes printable ASCII but for `\`, `|` and `~`.
    pub const fn new(character: char) -> Result<Self, RangeError> {
        match character {
            ' '..='[' | ']'..='{' | '}' => Ok(Self(Symbol(character as u8))),
            _ => Err(RangeError::new(Quantity::Character, character as u32, 0x20, 0x7E)),
        }
    }
}
