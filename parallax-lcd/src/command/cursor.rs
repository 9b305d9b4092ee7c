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

/// Declares commands that each send one control code, which takes the cursor `$cells` cells forward round the screen.
macro_rules! relative_moves {
    ($($(#[$doc:meta])* $name:ident: $direction:ident, $cells:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl<M: Model> Command<Module<M>> for $name {
            type Output = ();
            const RELATIVE: bool = true;
            const DRAWS: bool = false;

            fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
                Some(TextEdit::$direction)
            }

            fn advance(&mut self, cx: &mut Cx<M>) -> Step {
                text::move_with(cx, Move::$direction, cx.module.cursor.plus($cells));
                cx.text_state.moved();
                Step::DONE
            }
        }
    )*};
}

relative_moves! {
    /// Moves the cursor back a cell.
    CursorLeft: Left, Cell::<M>::COUNT - 1;
    /// Moves the cursor on a cell.
    CursorRight: Right, 1;
    /// Moves the cursor down a row.
    CursorDown: Down, M::COLUMNS;
}
