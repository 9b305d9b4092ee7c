//! A screen as a grid of character cells.

use core::fmt::Debug;

use super::{StoredCell, Symbol};

/// The size of a screen in character cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TextSize {
    /// Cells across.
    pub columns: u8,
    /// Cells down.
    pub rows: u8,
}

impl TextSize {
    pub(crate) fn within(self, limit: Self) -> Self {
        Self { columns: self.columns.min(limit.columns), rows: self.rows.min(limit.rows) }
    }
}

// Each driver crate implements this for its screens with `text_grid!`. The text rules and `TextBuffer` use it.
/// A panel or a model, with its size in characters.
pub trait TextGrid {
    /// Its size in the default font.
    const CELLS: TextSize;
    /// The number of those cells.
    #[doc(hidden)]
    const COUNT: usize = Self::CELLS.columns as usize * Self::CELLS.rows as usize;
    /// Whether [`Stored`](Self::Stored) ends in a bit for each cell, in both bytes.
    #[doc(hidden)]
    const HAS_EXTRA_BITS: bool = size_of::<Self::Stored>() > 2 * Self::COUNT;
    /// An array with a text buffer's cells, and perhaps those bits.
    #[doc(hidden)]
    type Stored: AsRef<[StoredCell]> + AsMut<[StoredCell]> + Copy + Debug + Eq;
    /// That array with no cell written, which is all zeros.
    #[doc(hidden)]
    const UNTOUCHED: Self::Stored;

    /// The symbol of a character outside ASCII that this module has, given its code in Unicode.
    #[doc(hidden)]
    fn own_symbol(code: u16) -> Option<Symbol>;
}

/// The character of custom glyph 0. It is the start of Unicode's private use area.
const FIRST_GLYPH: u16 = 0xE000;

/// The character that stands for the custom glyph in `slot`.
pub const fn glyph_char(slot: u8) -> char {
    match char::from_u32(FIRST_GLYPH as u32 + slot as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// The slot that the character with `code` stands for, on a module that has so many `slots`.
pub fn glyph_slot(code: u16, slots: u8) -> Option<u8> {
    u8::try_from(code.wrapping_sub(FIRST_GLYPH)).ok().filter(|slot| *slot < slots)
}
