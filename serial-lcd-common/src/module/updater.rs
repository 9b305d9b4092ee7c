//! How a module takes the changes of a text buffer.

use super::Printer;
use crate::buffer::StoredCell;
use crate::context::Context;
use crate::units::{Brief, Micros, Point};

/// What the parts of a text update take.
#[derive(Clone, Copy, Debug)]
pub struct TextCosts {
    /// A character: its time on the wire or the module's work for it, whichever is longer.
    pub character: Brief,
    /// What must come before a character at the cursor.
    pub opening: Brief,
    /// What must come before a character in any other cell.
    pub jump: Brief,
    /// A clear, with its bytes.
    pub clear: Micros,
    /// Whether the cursor goes on to the next row by itself.
    pub wraps: bool,
}

/// What a text buffer's flush chooses by, and sends with.
pub trait Updater: Printer {
    /// Whether text can be light on dark. Unless the module's grid has extra bits for that, no symbol may have its top bit set.
    const HAS_INVERSE: bool = false;

    /// What a text buffer's flush chooses by.
    fn text_costs(cx: &Context<Self>) -> TextCosts;

    /// The column and row of the module's own cursor, if it is known to be at the start of a cell.
    fn module_cell(&self) -> Option<Point>;

    /// Has the next character go in the cell `at`. This may queue a short move, in the same step as that character.
    fn aim(cx: &mut Context<Self>, at: Point) {
        if cx.module.module_cell() != Some(at) {
            cx.module.return_to(cx.module.cursor_at(at));
        }
    }

    /// Marks those of a buffer's `cells` that have to be sent again, though the buffer has not changed them.
    fn mark_stale_cells(&mut self, _cells: &mut [StoredCell]) {}

    /// Moves the screen up by a row, and what `cells` say is shown with it, if the module can and that pays. Returns whether it did.
    fn scroll(_cx: &mut Context<Self>, _cells: &mut [StoredCell]) -> bool {
        false
    }
}
