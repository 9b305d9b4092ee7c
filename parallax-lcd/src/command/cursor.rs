//! Commands that move the cursor. None erases anything, and each wraps round at the screen's edges.

use serial_lcd_common::api::{Command, RangeError};
use serial_lcd_common::kit::{Step, TextEdit, attempt, check_cell};

use crate::cell::Cell;
use crate::config::Model;
use crate::protocol::Move;
use crate::state::{Cx, Module};
use crate::text;

/// Takes the cursor to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MoveTo<M>(pub(crate) Cell<M>);

impl<M: Model> MoveTo<M> {
    /// Refuses a cell that is off the screen.
    pub const fn new(column: u8, row: u8) -> Result<Self, RangeError> {
        attempt!(check_cell(column, row, M::COLUMNS, M::ROWS));
        Ok(Self(Cell::at(column, row)))
    }
}

impl<M: Model> Command<Module<M>> for MoveTo<M> {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.0.point()))
    }

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        text::jump(cx, self.0);
        cx.module.cursor = self.0;
        cx.text_state.moved();
        Step::DONE
    }
}

fn step<M: Model>(cx: &mut Cx<M>, control: Move, cells: u8) -> Step {
    text::move_with(cx, control, cx.module.cursor.plus(cells));
    cx.text_state.moved();
    Step::DONE
}

/// Moves the cursor back a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CursorLeft;

impl<M: Model> Command<Module<M>> for CursorLeft {
    type Output = ();
    const RELATIVE: bool = true;
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
        Some(TextEdit::Left)
    }

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        step(cx, Move::Left, Cell::<M>::COUNT - 1)
    }
}

/// Moves the cursor on a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CursorRight;

impl<M: Model> Command<Module<M>> for CursorRight {
    type Output = ();
    const RELATIVE: bool = true;
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
        Some(TextEdit::Right)
    }

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        step(cx, Move::Right, 1)
    }
}

/// Moves the cursor down a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CursorDown;

impl<M: Model> Command<Module<M>> for CursorDown {
    type Output = ();
    const RELATIVE: bool = true;
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
        Some(TextEdit::Down)
    }

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        step(cx, Move::Down, M::COLUMNS)
    }
}
