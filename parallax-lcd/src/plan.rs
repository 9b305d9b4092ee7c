//! The fewest bytes that turn the cells shown into the cells wanted.
//!
//! A jump costs one byte, as does a character, so rewriting an unchanged cell never pays. Each run
//! of changed cells costs a jump unless the cursor is at its start; going round from the cursor
//! leaves no better order.

use serial_lcd_common::kit::{ScreenState, Step};

use crate::cell::Cell;
use crate::config::Model;
use crate::state::Cx;
use crate::text;

/// No code has this value.
const UNKNOWN: u8 = 0xFF;

/// The code that a buffer wants in a cell, or `None` for a cell that is not the buffer's.
pub type Wanted<'a, M> = &'a dyn Fn(Cell<M>, &Cx<M>) -> Option<u8>;

/// A copy of the codes on the screen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown<M: Model>(M::Cells);

impl<M: Model> Shown<M> {
    pub const BLANK: Self = Self(M::SPACES);

    pub fn code(&self, cell: Cell<M>) -> u8 {
        self.0.as_ref().get(cell.index()).copied().unwrap_or(UNKNOWN)
    }

    /// Takes note of what was done around the buffer.
    pub fn follow(&mut self, screen: &mut ScreenState) {
        match core::mem::replace(screen, ScreenState::Tracked) {
            ScreenState::Tracked => {}
            ScreenState::Blank => self.0.as_mut().fill(b' '),
            ScreenState::Unknown | ScreenState::Overdrawn => self.0.as_mut().fill(UNKNOWN),
        }
    }

    /// The changed cells and their new codes, going round from `start`.
    fn changes(
        &self,
        start: Cell<M>,
        wanted: Wanted<'_, M>,
        cx: &Cx<M>,
    ) -> impl Iterator<Item = (Cell<M>, u8)> {
        let cells = (0..Cell::<M>::COUNT).map(move |offset| start.plus(offset));
        cells.filter_map(move |cell| {
            Some((cell, wanted(cell, cx).filter(|code| *code != self.code(cell))?))
        })
    }

    /// The bytes that it takes to show `wanted`, with the cursor at `start`.
    pub fn cost(&self, start: Cell<M>, wanted: Wanted<'_, M>, cx: &Cx<M>) -> u8 {
        let add = |(bytes, cursor), (cell, _): (Cell<M>, u8)| {
            (bytes + 1 + u8::from(cell != cursor), cell.plus(1))
        };
        self.changes(start, wanted, cx).fold((0, start), add).0
    }

    /// Queues the next changed cell.
    pub fn step(&mut self, wanted: Wanted<'_, M>, cx: &mut Cx<M>) -> Step {
        let Some((cell, code)) = self.changes(cx.module.module_cursor, wanted, cx).next() else {
            return Step::DONE;
        };
        text::write(cx, cell, code);
        if let Some(shown) = self.0.as_mut().get_mut(cell.index()) {
            *shown = code;
        }
        Step::More
    }
}
