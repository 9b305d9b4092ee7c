//! How characters and moves of the cursor are sent.

use serial_lcd_common::kit::{Glyph, Placement, Symbol};

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::Slot;
use crate::loans::Loan;
use crate::protocol::{Instruction, Move};
use crate::state::{Cx, load_glyph, send};

/// The symbol of the font's own glyph, or of the slot, at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if Symbol(code).has_picture() { Symbol::raw(code) } else { Symbol(code) }
}

/// Takes the module's cursor to `cell`.
pub fn jump<M: Model>(cx: &mut Cx<M>, cell: Cell<M>) {
    send(cx, Instruction::MoveTo { column: cell.column(), row: cell.row() });
    cx.module.module_cursor = cell;
}

/// Takes the cursor to `cell`. It sends `control` if the module's cursor is at the user's cursor, and otherwise a jump.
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

/// Shows `glyph`, which is not blank, in `cell`. It borrows the slot `first` if that is free, and otherwise another slot.
/// If no slot is free, the cell shows the replacement character.
pub fn write_glyph<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, glyph: Glyph, first: Slot) {
    let slot = match cx.module.sharing {
        Some(sharing) => (sharing.borrow_slot)(&mut cx.module, cell, &glyph, first),
        None => Some(first),
    };
    let Some(slot) = slot else { return write(cx, cell, cx.replacement.0, Loan::REFUSED) };
    if !cx.module.slots.glyphs.holds(slot, glyph) {
        load_glyph(cx, slot, glyph);
    }
    write(cx, cell, slot.0, Loan::of(slot));
}

/// Shows `symbol` at the cursor, first defining any glyph that it needs.
pub fn put<M: Model>(cx: &mut Cx<M>, symbol: Symbol) -> Placement {
    let Some(glyph) = symbol.glyph() else { return put_code(cx, symbol.code()) };
    // Some versions of the module come with a backslash and a tilde in these slots.
    let first = match symbol {
        Symbol::BACKSLASH => Slot(0),
        Symbol::TILDE => Slot(1),
        _ => Slot::FIRST_SPARE,
    };
    write_glyph(cx, cx.module.cursor, glyph, first);
    cx.module.cursor.advance()
}

/// Shows a code of the font or of a slot at the cursor.
pub fn put_code<M: Model>(cx: &mut Cx<M>, code: u8) -> Placement {
    write(cx, cx.module.cursor, code, Loan::NONE);
    cx.module.cursor.advance()
}
