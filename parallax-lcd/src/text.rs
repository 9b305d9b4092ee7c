//! How characters and moves of the cursor are sent.

use serial_lcd_common::kit::{Glyph, Placement, Step, Symbol};

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::{Owner, SLOTS_SHARED, Slot};
use crate::loans::{Loan, SLOTS_LENT};
use crate::protocol::{Instruction, Move};
use crate::state::{Cx, Module, load_glyph, send};

/// The symbol of the font's own glyph, or of the slot, at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if Symbol(code).has_picture() { Symbol::raw(code) } else { Symbol(code) }
}

/// Takes the module's cursor to `cell`.
pub fn jump<M: Model>(cx: &mut Cx<M>, cell: Cell<M>) {
    send(cx, Instruction::MoveTo { column: cell.column(), row: cell.row() });
    cx.module.module_cursor = cell;
}

/// Takes the cursor to `cell`, with `control` if the module's is where that works from.
pub fn move_with<M: Model>(cx: &mut Cx<M>, control: Move, cell: Cell<M>) {
    if cx.module.cursor == cx.module.module_cursor {
        send(cx, Instruction::Move(control));
    } else {
        jump(cx, cell);
    }
    (cx.module.cursor, cx.module.module_cursor) = (cell, cell);
}

/// Shows `code` in `cell`, leaving the user's cursor where it is.
pub fn write<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, code: u8, loan: Loan) {
    if cx.module.module_cursor != cell {
        jump(cx, cell);
    }
    send(cx, Instruction::Character(code));
    cx.module.module_cursor = cell.plus(1);
    cx.module.loans.set(cell, loan);
}

/// The slot that has `glyph` already, or else the first free one from `first` on.
fn slot_to_borrow<M: Model>(module: &Module<M>, glyph: Glyph, first: Slot) -> Option<Slot> {
    let mut free = None;
    for slot in (first.0..first.0 + 8).map(|index| Slot(index & 7)) {
        if module.slots.owner(slot) != Owner::Nobody {
            continue;
        }
        if module.slots.glyphs.holds(slot, glyph) {
            return Some(slot);
        }
        free = free.or_else(|| (!module.loans.has(slot)).then_some(slot));
    }
    free
}

/// The code that is to show `glyph`, which is not blank, in `cell`. It is the replacement's if no slot is free.
#[inline(always)]
fn code_for<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, glyph: Glyph, first: Slot) -> (u8, Loan) {
    let mut slot = Some(first);
    if SLOTS_SHARED.happened() {
        // The slot that only this cell shows is as good as free.
        cx.module.loans.set(cell, Loan::NONE);
        slot = slot_to_borrow(&cx.module, glyph, first);
    }
    let Some(slot) = slot else {
        return (cx.text_state.or_replacement(Symbol::LACKING).0, Loan::REFUSED);
    };
    if !cx.module.slots.glyphs.holds(slot, glyph) {
        load_glyph(cx, slot, glyph);
    }
    (slot.0, Loan::of(slot))
}

/// Shows a glyph, for which it tries the slot `first` before the others, or else a code of the font.
fn write_from<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, glyph: Result<Glyph, u8>, first: Slot) {
    let (code, loan) = match glyph {
        Ok(glyph) => code_for(cx, cell, glyph, first),
        Err(code) => (code, Loan::NONE),
    };
    write(cx, cell, code, loan);
}

/// Shows `symbol` in `cell`, first defining any glyph that it needs.
pub fn write_symbol<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, symbol: Symbol) {
    SLOTS_LENT.note();
    // Some versions of the module come with a backslash and a tilde in these slots.
    let first = match symbol {
        Symbol::BACKSLASH => Slot(0),
        Symbol::TILDE => Slot(1),
        _ => Slot(2),
    };
    // One whose slot is taken leaves the other's for last.
    let first = if cx.module.slots.owner(first) == Owner::Nobody { first } else { Slot(2) };
    write_from(cx, cell, symbol.glyph().ok_or(symbol.code()), first);
}

/// The same for any glyph.
pub fn write_glyph<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, glyph: Glyph) {
    SLOTS_LENT.note();
    SLOTS_SHARED.note();
    // An unused slot comes first, so that the steps of a bar each stay defined.
    let unused = Slot::all().rfind(|slot| !cx.module.slots.was_defined(*slot));
    let glyph = Some(glyph).filter(|glyph| !glyph.is_blank());
    write_from(cx, cell, glyph.ok_or(Symbol::SPACE.0), unused.unwrap_or(Slot(2)));
}

pub fn put<M: Model>(cx: &mut Cx<M>, symbol: Symbol) -> Placement {
    write_symbol(cx, cx.module.cursor, symbol);
    cx.module.cursor.advance()
}

/// The same for a code of the font or of a slot, which links none of the lending.
pub fn put_code<M: Model>(cx: &mut Cx<M>, code: u8) -> Placement {
    write(cx, cx.module.cursor, code, Loan::NONE);
    cx.module.cursor.advance()
}

/// Shows each cell whose slot has been given an owner from another slot or, if none is free, as the replacement.
///
/// It must be done before such a slot is redefined.
pub fn leave_owned_slots<M: Model>(cx: &mut Cx<M>) -> Step {
    if !SLOTS_LENT.happened() {
        return Step::DONE;
    }
    let Module { slots, loans, .. } = &cx.module;
    let mut lent = Cell::all().filter_map(|cell| Some((cell, loans.get(cell).slot()?)));
    let Some((cell, slot)) = lent.find(|(_, slot)| slots.owner(*slot) != Owner::Nobody) else {
        return Step::DONE;
    };
    write_from(cx, cell, Ok(*cx.module.slots.glyphs.get(slot)), Slot(2));
    Step::More
}

/// Writes again the first cell from `from` on that shows a lent slot or was refused one. Returns the next cell, if any.
pub fn repeat_loan<M: Model>(cx: &mut Cx<M>, from: Cell<M>) -> Option<Cell<M>> {
    let mut cells = Cell::all().skip(from.index()).map(|cell| (cell, cx.module.loans.get(cell)));
    let (cell, loan) = cells.find(|(_, loan)| *loan != Loan::NONE)?;
    let replacement = cx.text_state.or_replacement(Symbol::LACKING).0;
    write(cx, cell, loan.slot().map_or(replacement, |slot| slot.0), loan);
    Some(cell.plus(1)).filter(|next| *next != Cell::HOME)
}
