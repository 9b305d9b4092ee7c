//! Unicode to the module's characters, and its cells.

use core::marker::PhantomData;

use serial_lcd_common::kit::{Put, divide};

use crate::config::Model;
use crate::glyph::{Glyph, Owner, Slot};
use crate::module::Cx;

/// A cell, counted along the rows from the top left. The cursor goes from the last to the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cell<M>(u8, PhantomData<M>);

impl<M: Model> Cell<M> {
    pub const COUNT: u8 = M::COLUMNS * M::ROWS;
    pub const HOME: Self = Self::at(0, 0);
    /// Equal to no cell of the screen, though a search from it starts at the top left.
    pub const UNKNOWN: Self = Self(Self::COUNT, PhantomData);

    pub const fn at(column: u8, row: u8) -> Self {
        Self(row * M::COLUMNS + column, PhantomData)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn column(self) -> u8 {
        self.0 - self.row() * M::COLUMNS
    }

    pub const fn row(self) -> u8 {
        divide(self.0, M::COLUMNS)
    }

    /// `cells`, which is at most a screenful, further on.
    pub const fn plus(self, cells: u8) -> Self {
        let index = self.0 + cells;
        Self(if index >= Self::COUNT { index - Self::COUNT } else { index }, PhantomData)
    }

    pub const fn next_row(self) -> Self {
        self.plus(M::COLUMNS - self.column())
    }

    /// Moves on past a character.
    pub fn advance(&mut self) -> Put {
        *self = self.plus(1);
        if self.column() == 0 { Put::Wrapped } else { Put::Placed }
    }
}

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
            None => cx.typist.replacement(),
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
        cx.module.slots.load(&mut cx.link, slot, Glyph { columns }, Owner::Text)
    }
}

/// Takes the module's cursor to `cell`.
pub fn jump<M: Model>(cx: &mut Cx<M>, cell: Cell<M>) {
    cx.link.byte(0x80 + 20 * cell.row() + cell.column());
    cx.module.module_cursor = cell;
}

/// Takes the cursor to `cell`, with `control` if the module's is where that works from.
pub fn steer<M: Model>(cx: &mut Cx<M>, control: u8, cell: Cell<M>) {
    if cx.module.cursor == cx.module.module_cursor {
        cx.link.byte(control);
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
    cx.link.byte(code);
    cx.module.module_cursor = cell.plus(1);
}

pub fn put_code<M: Model>(cx: &mut Cx<M>, code: u8) -> Put {
    write(cx, cx.module.cursor, code);
    cx.module.cursor.advance()
}

pub fn put<M: Model>(cx: &mut Cx<M>, character: char) -> Put {
    let symbol = Symbol::of(character);
    if symbol.load(cx) { Put::Again } else { put_code(cx, symbol.code(cx)) }
}
