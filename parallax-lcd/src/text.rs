//! How characters and moves of the cursor are sent.

use serial_lcd_common::kit::{Glyph, Placement, Step, Symbol, proceed};

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::{Owner, Slot};
use crate::protocol::{Instruction, Move};
use crate::state::{Cx, load_glyph, send};

/// The symbol of the font's own glyph, or of the slot, at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if Symbol(code).has_picture() { Symbol::raw(code) } else { Symbol(code) }
}

/// The slot that a character which the font lacks can borrow.
fn borrowed_slot<M: Model>(cx: &Cx<M>, symbol: Symbol) -> Option<Slot> {
    let first_choice = match symbol {
        Symbol::DEGREE => Slot(2),
        Symbol::BACKSLASH => Slot(0),
        _ => Slot(1),
    };
    let slots = &cx.module.slots;
    // A backslash or a tilde gives way for good to a glyph of the user's in its slot.
    if symbol != Symbol::DEGREE && matches!(slots.owner(first_choice), Owner::USER | Owner::CANVAS)
    {
        return None;
    }
    slots.for_owner(Owner::text(symbol), first_choice)
}

/// The code that shows `symbol` now.
pub fn code<M: Model>(cx: &Cx<M>, symbol: Symbol) -> u8 {
    if !symbol.has_picture() {
        return symbol.code();
    }
    borrowed_slot(cx, symbol).map_or(cx.text_state.or_replacement(Symbol::LACKING).0, |slot| slot.0)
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
pub fn write<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, code: u8, is_degree: bool) {
    if cx.module.module_cursor != cell {
        jump(cx, cell);
    }
    send(cx, Instruction::Character(code));
    cx.module.module_cursor = cell.plus(1);
    cx.module.degrees.set(cell, is_degree);
}

/// Shows `symbol` in `cell`, first defining any glyph that it borrows.
pub fn write_symbol<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, symbol: Symbol) -> Step {
    let code = code(cx, symbol);
    let is_borrowed = symbol.has_picture() && code < 8;
    if is_borrowed
        && load_glyph(cx, Slot(code), Glyph { columns: symbol.columns() }, Owner::text(symbol))
    {
        return Step::More;
    }
    write(cx, cell, code, is_borrowed && symbol == Symbol::DEGREE);
    Step::DONE
}

pub fn put<M: Model>(cx: &mut Cx<M>, symbol: Symbol) -> Placement {
    match write_symbol(cx, cx.module.cursor, symbol) {
        Step::Done(()) => cx.module.cursor.advance(),
        _ => Placement::Again,
    }
}

/// Gives `owner` the slot. If the degree sign had it, [`rewrite_degrees`] must run before it is redefined.
pub fn claim<M: Model>(cx: &mut Cx<M>, slot: Slot, owner: Owner) {
    if cx.module.slots.owner(slot) == Owner::DEGREE {
        cx.module.stale_degrees = Some(Cell::HOME);
    }
    cx.module.slots.assign(slot, owner);
}

/// Shows each degree sign again from another slot or, if none is free, as the replacement character.
pub fn rewrite_degrees<M: Model>(cx: &mut Cx<M>) -> Step {
    while let Some(cell) = cx.module.stale_degrees {
        let is_stale = cx.module.degrees.contains(cell);
        if is_stale {
            proceed!(write_symbol(cx, cell, Symbol::DEGREE));
        }
        cx.module.stale_degrees = Some(cell.plus(1)).filter(|next| *next != Cell::HOME);
        if is_stale {
            return Step::More;
        }
    }
    Step::DONE
}
