//! Unicode to the module's characters, and its cells.

use serial_lcd_common::kit::Placement;

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::{Glyph, Owner, Slot};
use crate::protocol::{Instruction, Move};
use crate::state::{Cx, load_glyph, send};

/// What shows a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol(pub u8);

impl Symbol {
    // Anything below these is the code to send.
    pub const BACKSLASH: Self = Self(0x80);
    pub const TILDE: Self = Self(0x81);
    const LACKING: Self = Self(0x82);

    /// The font has a yen sign where ASCII has a backslash, and an arrow for the tilde.
    pub fn of(character: char) -> Self {
        match u8::try_from(character) {
            Ok(b'\\') => Self::BACKSLASH,
            Ok(b'~') => Self::TILDE,
            Ok(code @ b' '..=b'}') => Self(code),
            Ok(0xA5) => Self(0x5C),
            _ => Self::LACKING,
        }
    }

    /// The slot that it borrows, unless that is in other use.
    fn slot<M: Model>(self, cx: &Cx<M>) -> Option<Slot> {
        let slot = self.0.checked_sub(Self::BACKSLASH.0).filter(|slot| *slot < 2).map(Slot);
        slot.filter(|slot| cx.module.slots.is_open_to(*slot, Owner::Text))
    }

    pub fn code<M: Model>(self, cx: &Cx<M>) -> u8 {
        match self.slot(cx) {
            Some(slot) => slot.0,
            None if self.0 < Self::BACKSLASH.0 => self.0,
            None => cx.text_state.replacement(),
        }
    }

    /// Takes the slot that it needs, and returns whether that queued a definition.
    pub fn load<M: Model>(self, cx: &mut Cx<M>) -> bool {
        let Some(slot) = self.slot(cx) else { return false };
        let columns = if self == Self::TILDE {
            [0x08, 0x04, 0x08, 0x10, 0x08]
        } else {
            [0x02, 0x04, 0x08, 0x10, 0x20]
        };
        load_glyph(cx, slot, Glyph { columns }, Owner::Text)
    }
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
pub fn write<M: Model>(cx: &mut Cx<M>, cell: Cell<M>, code: u8) {
    if cx.module.module_cursor != cell {
        jump(cx, cell);
    }
    send(cx, Instruction::Character(code));
    cx.module.module_cursor = cell.plus(1);
}

pub fn put_code<M: Model>(cx: &mut Cx<M>, code: u8) -> Placement {
    write(cx, cx.module.cursor, code);
    cx.module.cursor.advance()
}

pub fn put<M: Model>(cx: &mut Cx<M>, character: char) -> Placement {
    let symbol = Symbol::of(character);
    if symbol.load(cx) { Placement::Again } else { put_code(cx, symbol.code(cx)) }
}
