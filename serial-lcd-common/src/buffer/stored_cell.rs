//! The two bytes that a text buffer has for each cell.
//!
//! One byte is the symbol that is wanted, and the other is the symbol that is shown. A byte has too few values for
//! the entries of the user's glyph tables as well. So in a cell that holds an entry, the first byte is a mark with
//! three flags, and the second is the entry's number. The flags say whether that entry is shown; what was shown
//! before the entry is forgotten.

use crate::units::{EntryNumber, Symbol};

/// Marks a cell that holds an entry. No symbol is stored as this byte, whichever of the three flags are added to it.
const MARK: u8 = 0x08;
/// The screen may not show the entry.
const UNSENT: u8 = 1;
/// The cell has been cleared since the entry was written. The entry is kept, as the next screenful often
/// has it in the same place.
const CLEARED: u8 = 2;
const INVERSE: u8 = 4;

/// A cell of a text buffer. A cell that was never written is zero, which is cheapest to set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredCell {
    /// The byte of the symbol that is wanted, or the mark of an entry.
    pub wanted: u8,
    /// The byte of the symbol that is shown, or the number of the entry.
    pub shown: u8,
}

impl StoredCell {
    /// Nothing is wanted, and what is shown is not known.
    pub const UNTOUCHED: Self = Self { wanted: 0, shown: 0 };
    /// The byte of a space.
    pub const SPACE: u8 = Self::byte(Symbol::SPACE.0);

    /// Turns a symbol into its byte, and back.
    pub(crate) const fn byte(symbol: u8) -> u8 {
        symbol ^ Symbol::UNTOUCHED.0
    }

    /// Whether the two bytes are a mark and an entry's number.
    pub fn has_entry(self) -> bool {
        self.wanted & !(UNSENT | CLEARED | INVERSE) == MARK
    }

    /// The byte that is wanted. For an entry that has been cleared, that is the byte of a space.
    pub(crate) fn wanted_byte(self) -> u8 {
        if self.wanted & !(UNSENT | INVERSE) == MARK | CLEARED { Self::SPACE } else { self.wanted }
    }

    /// The entry that is wanted, and whether it is highlighted.
    pub(crate) fn entry(self) -> Option<(EntryNumber, bool)> {
        (self.wanted & !(UNSENT | INVERSE) == MARK)
            .then_some((EntryNumber(self.shown), self.wanted & INVERSE != 0))
    }

    /// Whether the screen may show something other than what is wanted.
    pub(crate) fn is_changed(self) -> bool {
        if self.has_entry() {
            self.wanted & (UNSENT | CLEARED) != 0
        } else {
            self.wanted != self.shown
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

    /// Notes that the screen shows what is wanted.
    pub(crate) fn sent(&mut self) {
        self.wanted = self.wanted_byte();
        if self.has_entry() {
            self.wanted &= !UNSENT;
        } else {
            self.shown = self.wanted;
        }
    }

    /// Notes that the cell on the screen is blank if `is_blank` is true, and otherwise that it may show anything.
    pub fn forget_shown(&mut self, is_blank: bool) {
        let blank = if is_blank { Self::SPACE } else { Self::UNTOUCHED.shown };
        self.wanted =
            if self.wanted == Self::UNTOUCHED.wanted { blank } else { self.wanted_byte() };
        if self.has_entry() {
            self.wanted |= UNSENT;
        } else {
            self.shown = blank;
        }
    }
}
