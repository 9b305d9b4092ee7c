//! The two bytes that a text buffer has for each cell.
//!
//! One is the symbol that is wanted, and the other the one that is shown. A byte has no room for the entries of the
//! user's glyph tables as well. So such a cell has a mark with three flags in place of the first, and the entry's number
//! in place of the second. The flags say whether that entry is shown; what was shown before it is forgotten.

use super::{GLYPH_TABLES_SET, Symbol};

/// The place of an entry in the user's glyph tables, counted through all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryNumber(pub u8);

/// With any of the three flags, this is a byte that no symbol is stored as.
const MARK: u8 = 0x08;
/// The screen may not show the entry.
const UNSENT: u8 = 1;
/// The cell has been cleared since. The entry is kept, as the next screenful often has it in the same place.
const CLEARED: u8 = 2;
const INVERSE: u8 = 4;

/// A cell of a text buffer. One that was never written is zero, which is cheapest to set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredCell {
    pub(crate) wanted: u8,
    pub(crate) shown: u8,
}

impl StoredCell {
    /// Nothing is wanted, and what is shown is not known.
    pub const UNTOUCHED: Self = Self { wanted: 0, shown: 0 };
    pub(crate) const SPACE: u8 = Self::byte(Symbol::SPACE.0);

    /// Turns a symbol into its byte, and back.
    pub(crate) const fn byte(symbol: u8) -> u8 {
        symbol ^ Symbol::UNTOUCHED.0
    }

    pub(crate) fn has_entry(self) -> bool {
        GLYPH_TABLES_SET.happened() && self.wanted & !(UNSENT | CLEARED | INVERSE) == MARK
    }

    fn has_cleared_entry(self) -> bool {
        GLYPH_TABLES_SET.happened() && self.wanted & !(UNSENT | INVERSE) == MARK | CLEARED
    }

    /// The entry that is wanted, and whether it is highlighted.
    pub(crate) fn entry(self) -> Option<(EntryNumber, bool)> {
        (self.has_entry() && !self.has_cleared_entry())
            .then_some((EntryNumber(self.shown), self.wanted & INVERSE != 0))
    }

    /// Whether it has to be sent, to the screen as it is or to one that `is_cleared`.
    pub(crate) fn is_changed(self, is_cleared: bool) -> bool {
        match is_cleared {
            true => self.wanted != Self::SPACE && !self.has_cleared_entry(),
            false if self.has_entry() => self.wanted & (UNSENT | CLEARED) != 0,
            false => self.wanted != self.shown,
        }
    }

    pub(crate) fn want(&mut self, byte: u8) {
        if self.has_entry() {
            self.shown = Self::UNTOUCHED.shown;
        }
        self.wanted = byte;
    }

    pub(crate) fn want_entry(&mut self, EntryNumber(number): EntryNumber, is_inverse: bool) {
        let mark = MARK | if is_inverse { INVERSE } else { 0 };
        let is_shown = self.wanted & !CLEARED == mark && self.shown == number;
        *self = Self { wanted: mark | if is_shown { 0 } else { UNSENT }, shown: number };
    }

    pub(crate) fn clear(&mut self) {
        self.wanted = if self.has_entry() { self.wanted | CLEARED } else { Self::SPACE };
    }

    pub(crate) fn entry_sent(&mut self) {
        self.wanted &= !UNSENT;
    }

    /// Notes that the screen is blank here if it `is_blank`, and otherwise that it may show anything.
    pub(crate) fn forget_shown(&mut self, is_blank: bool) {
        if self.has_cleared_entry() || (is_blank && self.wanted == Self::UNTOUCHED.wanted) {
            self.wanted = Self::SPACE;
        }
        if self.has_entry() {
            self.wanted |= UNSENT;
        } else {
            self.shown = if is_blank { Self::SPACE } else { Self::UNTOUCHED.shown };
        }
    }
}
