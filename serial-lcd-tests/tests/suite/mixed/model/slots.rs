//! How the program, a canvas and text share the Parallax's eight glyph slots.
//!
//! It counts slots and never names one that is borrowed, as that choice is the driver's.

use std::collections::{BTreeMap, BTreeSet};

use super::text::Cell;
use crate::mixed::facts::Face;

/// What is known of whether a cell shows its character, and not the replacement.
#[derive(Clone, Copy, PartialEq)]
enum Loan {
    Granted,
    /// It may show the replacement, but only if other characters have every slot.
    Contested,
    /// It was contested, and a slot may have come back since.
    Unsure,
}

#[derive(Default)]
pub struct Slots {
    /// The seed of each glyph that the program has defined.
    pub glyphs: [Option<u8>; 8],
    /// The most slots that a canvas may have.
    canvas: usize,
    loans: BTreeMap<Cell, (Face, Loan)>,
    /// The characters that may have a slot, in cells of which nothing else is known.
    strays: BTreeSet<(Cell, Face)>,
}

pub fn needs_slot(face: Face) -> bool {
    match face {
        Face::Font(character) => "°\\~".contains(character),
        Face::Glyph(rows) => rows != [0; 8],
    }
}

impl Slots {
    fn undefined(&self) -> usize {
        self.glyphs.iter().filter(|glyph| glyph.is_none()).count()
    }

    fn left_for_text(&self) -> usize {
        self.undefined().saturating_sub(self.canvas)
    }

    /// The characters that are sure to have a slot.
    fn granted(&self) -> BTreeSet<Face> {
        self.loans.values().filter(|(_, loan)| *loan == Loan::Granted).map(|loan| loan.0).collect()
    }

    /// The characters that may have a slot.
    fn borrowers(&self) -> BTreeSet<Face> {
        let strays = self.strays.iter().map(|stray| stray.1);
        self.loans.values().map(|loan| loan.0).chain(strays).collect()
    }

    fn all_fit(&self) -> bool {
        self.borrowers().len() <= self.left_for_text()
    }

    fn change_loans(&mut self, from: Loan, to: Loan) {
        self.loans.values_mut().filter(|loan| loan.1 == from).for_each(|loan| loan.1 = to);
    }

    /// The cell shows no borrowed slot any more.
    pub fn give_back(&mut self, cell: Cell) {
        let strays = self.strays.len();
        self.strays.retain(|stray| stray.0 != cell);
        if self.loans.remove(&cell).is_some() || self.strays.len() < strays {
            self.change_loans(Loan::Contested, Loan::Unsure);
        }
    }

    /// The cell is written with a character that needs a slot.
    pub fn lend(&mut self, cell: Cell, face: Face) {
        self.loans.insert(cell, (face, Loan::Contested));
        if self.all_fit() || self.granted().contains(&face) {
            self.loans.insert(cell, (face, Loan::Granted));
        }
    }

    /// The cell may have been written with a character that needs a slot.
    pub fn maybe_lend(&mut self, cell: Cell, face: Face) {
        self.strays.insert((cell, face));
    }

    /// The cell may have been overwritten. Returns whether it had a character that needs a slot.
    pub fn maybe_give_back(&mut self, cell: Cell) -> bool {
        self.change_loans(Loan::Contested, Loan::Unsure);
        self.loans.remove(&cell).map(|(face, _)| self.maybe_lend(cell, face)).is_some()
    }

    /// A flush puts a replacement right as soon as there is a slot for it.
    pub fn flushed(&mut self, cells: impl Iterator<Item = Cell>) {
        let loan = if self.all_fit() { Loan::Granted } else { Loan::Contested };
        for cell in cells {
            self.loans.entry(cell).and_modify(|old| old.1 = loan);
        }
    }

    /// The screen is blank, so only the program's own slots are still in use.
    pub fn clear(&mut self) {
        *self = Self { glyphs: self.glyphs, ..Self::default() };
    }

    /// A character whose slot the program takes moves to another, if there is one.
    pub fn define(&mut self, slot: u8, seed: u8) {
        self.glyphs[usize::from(slot)] = Some(seed);
        if !self.all_fit() {
            self.change_loans(Loan::Granted, Loan::Contested);
        }
    }

    /// A canvas comes before text. If its flush was stopped, it may still have its old slots.
    pub fn give_to_canvas(&mut self, needed: usize, is_certain: bool) {
        self.canvas = if is_certain { needed } else { needed.max(self.canvas) };
        self.change_loans(Loan::Contested, Loan::Unsure);
        if needed > 0 && !self.all_fit() {
            self.change_loans(Loan::Granted, Loan::Unsure);
        }
    }

    /// Whether a canvas can have so many slots, if that is known.
    ///
    /// One that is not among text spares a `\` and a `~` if they are in slots 0 and 1, which is the driver's choice.
    pub fn has_room_for(&self, needed: usize, is_among_text: bool) -> Option<bool> {
        let may_be_spared = |face: &Face| !is_among_text && matches!(face, Face::Font('\\' | '~'));
        let spared = self.borrowers().into_iter().filter(may_be_spared).count();
        let fits = needed <= self.undefined();
        (!fits || needed <= self.undefined().saturating_sub(spared)).then_some(fits)
    }

    /// Takes note of which cells show the replacement, and returns them. Fails if one of them may not.
    pub fn observe(&mut self, is_replaced: impl Fn(Cell) -> bool) -> Result<Vec<Cell>, String> {
        let loans = std::mem::take(&mut self.loans).into_iter();
        let (refused, shown): (BTreeMap<_, _>, _) = loans.partition(|(cell, _)| is_replaced(*cell));
        self.loans = shown;
        self.loans.values_mut().for_each(|loan| loan.1 = Loan::Granted);
        let is_full = self.borrowers().len() >= self.left_for_text();
        for (cell, &(face, loan)) in &refused {
            let had_no_slot = is_full && !self.granted().contains(&face);
            if loan == Loan::Granted || (loan == Loan::Contested && !had_no_slot) {
                return Err(format!("{cell:?} shows the replacement, but there is a slot for it"));
            }
        }
        Ok(refused.into_keys().collect())
    }
}
