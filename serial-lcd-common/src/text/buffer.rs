//! A screenful of text. `editor.rs` changes it, and `plan.rs` sends the changes.

use super::cells;
use crate::buffer::{Editing, Scroller, TextView};
use crate::context::TextState;
use crate::module::TextGrid;
use crate::units::Point;

/// A buffer for `into_buffered_with`: write the whole screen each time, and `flush` sends only the changes.
///
/// `G` is the module's panel or model, and is inferred. The text is in the module's own font, and the buffer takes two bytes
/// of RAM for each cell, and on the SGX-120 two bits more. The driver's `print`, `clear`, `set_cursor`,
/// `clear_to_end_of_row`, `move_to` and `put_raw` then work on the buffer, as do `write!` and `uwrite!`, whether the driver
/// is blocking, async or polled.
///
/// A cell is highlighted if the module's `Inverse` was on when it was written.
///
/// `send` passes a command that moves the cursor, or that changes one cell or row, to the buffer. A move goes to the module too.
/// `send(Print)` and `send(Clear)` go straight to the module, and the next `flush` undoes them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct TextBuffer<G: TextGrid> {
    pub(super) editing: Editing,
    /// Identifies the font on the screen: how many fewer columns plus rows it has than the default font. No two
    /// fonts have the same sum.
    pub(super) shown_font: u8,
    /// Whether clearing first has been ruled out since the screen was last up to date. That choice is too slow
    /// to make at every step.
    pub(super) ruled_out_clearing: bool,
    /// The last cell that a flush sent.
    pub(super) last_sent: Point,
    /// The cells, laid out as `cells.rs` describes.
    pub(super) cells: G::Stored,
}

impl<G: TextGrid> TextBuffer<G> {
    /// A blank buffer, in which text goes on from the last row to the first.
    ///
    /// It is all zeros, so in a `static` it takes no flash.
    #[inline(always)]
    pub const fn new() -> Self {
        Self::blank(None)
    }

    /// A blank buffer for a log: text that goes past the last row moves every row up.
    ///
    /// It scrolls only when there is something to put in the new row, so a final new line leaves no row empty.
    #[inline(always)]
    pub const fn scrolling() -> Self {
        Self::blank(Some(Scroller(cells::scroll_up::<G>)))
    }

    /// The column and row of the next character. In a scrolling buffer the row may be the one below the last.
    pub const fn cursor(&self) -> (u8, u8) {
        (self.editing.cursor.x, self.editing.cursor.y)
    }

    #[inline(always)]
    const fn blank(scroller: Option<Scroller>) -> Self {
        Self {
            editing: Editing {
                cursor: Point::ORIGIN,
                text_state: TextState::Plain,
                scroller,
                may_scroll_module: false,
            },
            ruled_out_clearing: false,
            shown_font: 0,
            last_sent: Point::ORIGIN,
            cells: G::UNTOUCHED,
        }
    }

    pub(crate) fn view(&mut self) -> TextView<'_> {
        TextView { editing: &mut self.editing, cells: self.cells.as_mut() }
    }
}

impl<G: TextGrid> Default for TextBuffer<G> {
    #[inline(always)]
    fn default() -> Self {
        Self::new()
    }
}
