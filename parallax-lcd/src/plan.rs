//! Sending the fewest bytes that turn the cells on the screen into the cells that a canvas wants.
//!
//! A jump costs one byte, as does a character, so rewriting an unchanged cell never saves a byte. Each run
//! of changed cells costs a jump unless the cursor is at its start. So no order is better than going round
//! the screen from the cursor.

use serial_lcd_common::kit::{ScreenState, Step};

use crate::cell::Cell;
use crate::config::Model;
use crate::loans::Loan;
use crate::state::Cx;
use crate::text;

/// Stands for a cell whose content is not known. No character has this code.
const UNKNOWN: u8 = 0xFF;

/// The code that a buffer wants in a cell, or `None` for a cell that is not the buffer's.
pub type Wanted<'a, M> = &'a dyn Fn(Cell<M>) -> Option<u8>;

/// A copy of the codes on the screen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown<M: Model>(M::Codes);

impl<M: Model> Shown<M> {
    pub const NEW: Self = Self(M::ZERO_CODES);

    pub fn code(&self, cell: Cell<M>) -> u8 {
        self.0.as_ref().get(cell.index()).copied().unwrap_or(UNKNOWN)
    }

    /// Takes note of what happened to the screen without going through the canvas.
    pub fn follow(&mut self, screen: ScreenState) {
        if !screen.is_tracked() {
            self.0.as_mut().fill(if screen.is_overdrawn() { UNKNOWN } else { b' ' });
        }
    }

    /// Queues the next changed cell, going round from the module's cursor.
    pub fn step(&mut self, wanted: Wanted<'_, M>, cx: &mut Cx<M>) -> Step {
        let mut cells = (0..Cell::<M>::COUNT).map(|offset| cx.module.module_cursor.plus(offset));
        let change = |cell| Some((cell, wanted(cell).filter(|code| *code != self.code(cell))?));
        let Some((cell, code)) = cells.find_map(change) else { return Step::DONE };
        text::write(cx, cell, code, Loan::NONE);
        if let Some(shown) = self.0.as_mut().get_mut(cell.index()) {
            *shown = code;
        }
        Step::More
    }
}
