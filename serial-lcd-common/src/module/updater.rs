//! How a module takes the changes of a text buffer.

use super::Printer;
use crate::buffer::StoredCell;
use crate::context::Context;
use crate::units::{Brief, Micros, Point};

/// The times that the parts of a text update take.
#[derive(Clone, Copy, Debug)]
pub struct TextCosts {
    /// The time of one character: its time on the wire or the module's work for it, whichever is longer.
    pub character: Brief,
    /// The time of any bytes that must come before a character at the cursor, such as the header of a string.
    pub opening: Brief,
    /// The time of the bytes that must come before a character in any other cell, including the move of the cursor.
    pub jump: Brief,
    /// The time of a clear, including its bytes on the wire.
    pub clear: Micros,
    /// Whether the cursor goes on to the next row by itself.
    pub wraps: bool,
}

/// What a text buffer's flush needs from a module: the costs that it plans with, and ways to reach a cell and to scroll.
pub trait Updater: Printer {
    /// Whether text can be light on dark. If it can, no symbol may have its top bit set, unless the module's grid has extra
    /// bits for the highlight.
    const HAS_INVERSE: bool = false;

    /// The times by which a text buffer's flush chooses what to send.
    fn text_costs(cx: &Context<Self>) -> TextCosts;

    /// The column and row of the module's own cursor, if it is known to be at the start of a cell.
    fn module_cell(&self) -> Option<Point>;

    /// Has the next character go in the cell `at`. This may queue a short move, in the same step as that character.
    fn aim(cx: &mut Context<Self>, at: Point) {
        if cx.module.module_cell() != Some(at) {
            cx.module.return_to(cx.module.cursor_at(at));
        }
    }

    /// Marks any of a buffer's `cells` that have to be sent again even though the buffer has not changed them.
    fn mark_stale_cells(&mut self, _cells: &mut [StoredCell]) {}

    /// Scrolls the screen up by a row, if the module can and that saves time. Returns whether it scrolled.
    ///
    /// It also moves up what `cells` record as shown.
    fn scroll(_cx: &mut Context<Self>, _cells: &mut [StoredCell]) -> bool {
        false
    }
}
