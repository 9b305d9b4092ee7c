//! How a module takes the changes of a text buffer.

use super::{Context, Printer};
use crate::units::{Brief, Cell, Glyph, Micros, Placement, Point, Step};

/// What the parts of a text update take.
#[derive(Clone, Copy, Debug)]
pub struct TextCosts {
    /// The wire time of a byte.
    pub byte: Brief,
    /// The module's work for a character, unless it always keeps up with the line.
    pub character: Option<Brief>,
    /// Its work for a clear.
    pub clear: Micros,
    /// The bytes of a clear that come on top of that.
    pub clear_bytes: u8,
    /// The bytes that open a string.
    pub string: u8,
    /// The bytes that move the cursor to any cell.
    pub jump: u8,
    /// Whether the cursor goes on to the next row by itself.
    pub wraps: bool,
}

/// What moving the screen up by a row takes, and what clearing it takes, in the time of so many characters.
#[derive(Clone, Copy, Debug)]
pub struct ScrollCosts {
    /// Scrolling by one row.
    pub scroll: u16,
    /// Clearing the screen.
    pub clear: u16,
}

/// What a text buffer's flush chooses by, and sends with.
pub trait Updater: Printer {
    /// What a text buffer chooses by, if the module has [`scroll_if`](Self::scroll_if).
    const SCROLL_COSTS: Option<ScrollCosts> = None;

    /// Whether text can be light on dark. Unless its grid has extra bits for that, no symbol may have its top bit set.
    const HAS_INVERSE: bool = false;

    /// What a text buffer's flush chooses by.
    fn text_costs(cx: &Context<Self>) -> TextCosts;

    /// The column and row of the module's own cursor, if it is known to be at the start of a cell.
    fn module_cell(&self) -> Option<Point>;

    /// Names each cell, counted along the rows, that shows the replacement for a glyph which may now find room.
    fn cells_to_retry(&mut self, _retry: impl FnMut(usize)) {}

    /// Shows a text buffer's `cell` at a column and row, as [`put`](Printer::put) does.
    fn write_cell(cx: &mut Context<Self>, at: Point, cell: Cell, following: u8) -> Step {
        aim_at(&mut cx.module, at);
        Step::done_if(Self::put(cx, cell, following) != Placement::Again)
    }

    /// The same for a glyph.
    fn write_glyph(cx: &mut Context<Self>, at: Point, glyph: Glyph, is_inverse: bool) -> Step {
        aim_at(&mut cx.module, at);
        Step::done_if(Self::put_glyph(cx, glyph, is_inverse) != Placement::Again)
    }

    /// Queues a command that moves the whole grid up a row and blanks the last, if the module can do that now and
    /// `pays` then says so. Returns whether it did.
    fn scroll_if(_cx: &mut Context<Self>, _pays: impl FnOnce() -> bool) -> bool {
        false
    }
}

/// Has the next character go in the cell `at`.
#[inline(always)]
fn aim_at(module: &mut impl Updater, at: Point) {
    if module.module_cell() != Some(at) {
        module.return_to(module.cursor_at(at));
    }
}
