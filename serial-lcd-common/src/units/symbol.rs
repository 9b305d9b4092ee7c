//! A character, and what one cell shows for it.

use super::{Glyph, Quantity, RangeError};

/// A character's Unicode code point. On an 8-bit chip its three bytes take much less code than a `char` does.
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

/// What a cell can show without a glyph table: a printable ASCII character, one of this type's constants, or a value to
/// which one module gives a meaning.
///
/// An ASCII symbol is the character that the user typed. A module whose font differs translates the symbol when it is sent.
/// The values from 0x10 to 0x17 are never symbols, as a `StoredCell` uses them to mark an entry of a glyph table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Symbol(pub u8);

impl Symbol {
    /// The symbol in a buffer's cell that has never been written. The cell is blank, or after `resume` is left as it is.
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

    /// Whether [`glyph`](Self::glyph) has a picture of this symbol.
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
    /// Whether the character is light on dark.
    pub is_inverse: bool,
}

/// The index of an entry in the user's glyph tables, counted through all the tables. An entry is one character with its glyph.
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

    /// Accepts any printable ASCII character except `\`, `|` and `~`.
    pub const fn new(character: char) -> Result<Self, RangeError> {
        match character {
            ' '..='[' | ']'..='{' | '}' => Ok(Self(Symbol(character as u8))),
            _ => Err(RangeError::new(Quantity::Character, character as u32, 0x20, 0x7E)),
        }
    }
}
