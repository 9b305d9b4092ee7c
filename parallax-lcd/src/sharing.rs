//! Sharing the slots among text, the user's own glyphs and a canvas.
//!
//! Until a glyph table, a `DefineGlyph` or a canvas asks for a slot, `°`, `\` and `~` each have a slot to themselves.
//! A program that uses none of those three features links none of this file.

use serial_lcd_common::kit::{Glyph, Placement, Step, StoredCell, Symbol};

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::{Owner, Slot};
use crate::loans::Loan;
use crate::state::{Cx, Module, Sharing};
use crate::text::{put_code, write, write_glyph};

fn share<M: Model>(module: &mut Module<M>) {
    module.sharing = Some(Sharing { borrow_slot, repeat_loan, mark_refused_cells });
}

/// Gives `slot` to `owner`, so that text cannot borrow it.
pub fn assign<M: Model>(module: &mut Module<M>, slot: Slot, owner: Owner) {
    share(module);
    module.slots.assign(slot, owner);
}

/// Shows a glyph of the user's tables at the cursor.
pub fn put_glyph<M: Model>(cx: &mut Cx<M>, glyph: Glyph) -> Placement {
    share(&mut cx.module);
    if glyph.is_blank() {
        return put_code(cx, Symbol::SPACE.0);
    }
    // A slot that was never defined is tried first, so that the glyphs for the steps of a bar each stay defined.
    let unused = Slot::all().rfind(|slot| !cx.module.slots.was_defined(*slot));
    write_glyph(cx, cx.module.cursor, glyph, unused.unwrap_or(Slot::FIRST_SPARE));
    cx.module.cursor.advance()
}

/// Moves one cell of text off a borrowed slot that now has an owner: to another slot or, if none is
/// free, to the replacement character.
///
/// This must have returned `Done` before such a slot is redefined.
pub fn leave_owned_slots<M: Model>(cx: &mut Cx<M>) -> Step {
    let Module { slots, loans, .. } = &cx.module;
    let mut lent = Cell::all().filter_map(|cell| Some((cell, loans.get(cell).slot()?)));
    let Some((cell, slot)) = lent.find(|(_, slot)| slots.owner(*slot) != Owner::Nobody) else {
        return Step::DONE;
    };
    write_glyph(cx, cell, *cx.module.slots.glyphs.get(slot), Slot::FIRST_SPARE);
    Step::More
}

fn borrow_slot<M: Model>(
    module: &mut Module<M>,
    cell: Cell<M>,
    glyph: &Glyph,
    first: Slot,
) -> Option<Slot> {
    // The cell's present loan ends first, so that a slot which only this cell shows counts as free.
    module.loans.set(cell, Loan::NONE);
    // If the preferred slot has an owner, the search starts after the tilde's slot, so that a
    // backslash takes that slot last.
    let first = if module.slots.owner(first) == Owner::Nobody { first } else { Slot::FIRST_SPARE };
    let mut free = None;
    for slot in (first.0..first.0 + 8).map(|index| Slot(index & 7)) {
        if module.slots.owner(slot) != Owner::Nobody {
            continue;
        }
        if module.slots.glyphs.holds(slot, *glyph) {
            return Some(slot);
        }
        free = free.or_else(|| (!module.loans.has(slot)).then_some(slot));
    }
    free
}

fn repeat_loan<M: Model>(cx: &mut Cx<M>, from: Cell<M>) -> Option<Cell<M>> {
    let mut cells = Cell::all().skip(from.index()).map(|cell| (cell, cx.module.loans.get(cell)));
    let (cell, loan) = cells.find(|(_, loan)| *loan != Loan::NONE)?;
    write(cx, cell, loan.slot().map_or(cx.replacement.0, |slot| slot.0), loan);
    Some(cell.plus(1)).filter(|next| *next != Cell::HOME)
}

fn mark_refused_cells<M: Model>(module: &mut Module<M>, cells: &mut [StoredCell]) {
    if core::mem::take(&mut module.loans.has_returns) {
        let refused = Cell::<M>::all()
            .zip(cells)
            .filter(|(cell, _)| module.loans.get(*cell) == Loan::REFUSED);
        refused.for_each(|(_, stored)| stored.forget_shown(false));
    }
}
