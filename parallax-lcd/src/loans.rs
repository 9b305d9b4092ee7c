//! Which cells show a slot that is lent to text. A lent slot is free again once no cell shows it.

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::Slot;

/// Whether one cell shows a lent slot or was refused a slot, in four bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loan(u8);

impl Loan {
    pub const NONE: Self = Self(0);
    /// The cell shows the replacement character, as no slot was free.
    pub const REFUSED: Self = Self(1);

    /// The cell shows `slot`.
    pub const fn of(slot: Slot) -> Self {
        Self(8 | slot.0)
    }

    pub const fn slot(self) -> Option<Slot> {
        if self.0 & 8 == 0 { None } else { Some(Slot(self.0 & 7)) }
    }
}

/// A [`Loan`] for each cell, with room for the largest model.
#[derive(Clone, Debug)]
pub struct Loans {
    /// Whether a slot may have become free since a text buffer last checked.
    pub has_returns: bool,
    pairs: [u8; 40],
}

impl Loans {
    #[inline(always)]
    pub fn new() -> Self {
        Self { has_returns: false, pairs: [0; 40] }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.pairs.fill(0);
    }

    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn get<M: Model>(&self, cell: Cell<M>) -> Loan {
        let pair = self.pairs.get(cell.index() / 2).copied().unwrap_or(0);
        Loan(if cell.index().is_multiple_of(2) { pair } else { pair >> 4 } & 0x0F)
    }

    pub fn set<M: Model>(&mut self, cell: Cell<M>, loan: Loan) {
        let old = self.get(cell);
        self.has_returns |= old.slot().is_some();
        if let Some(pair) = self.pairs.get_mut(cell.index() / 2) {
            let change = old.0 ^ loan.0;
            *pair ^= if cell.index().is_multiple_of(2) { change } else { change << 4 };
        }
    }

    /// Whether any cell shows `slot`.
    pub fn has(&self, slot: Slot) -> bool {
        let Loan(loan) = Loan::of(slot);
        self.pairs.iter().any(|pair| pair & 0x0F == loan || pair >> 4 == loan)
    }
}
