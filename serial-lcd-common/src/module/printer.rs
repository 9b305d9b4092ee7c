//! How a module shows text at its cursor.

use crate::context::{Context, Placement};
use crate::units::{Cell, Glyph, Point, Symbol, TextSize};

/// Text in the module's own font, and its cursor.
pub trait Printer: Sized {
    /// The screen's size in the present font.
    fn text_size(&self) -> TextSize;

    /// Whether `symbol` is sent as one code of the font, and is not drawn by the driver.
    fn is_in_font(symbol: Symbol) -> bool;

    /// Whether the user's next text is light on dark.
    fn is_inverse(&self) -> bool {
        false
    }

    /// Queues a clear, in one step.
    fn clear(cx: &mut Context<Self>);

    /// Shows one symbol at the cursor.
    fn put(cx: &mut Context<Self>, cell: Cell) -> Placement;

    /// Shows `glyph` at the cursor. If the present font has no room for a glyph, it shows `cell`'s symbol instead.
    fn put_glyph(cx: &mut Context<Self>, glyph: &Glyph, cell: Cell) -> Placement;

    /// Takes the text cursor to the start of the next row.
    fn new_line(cx: &mut Context<Self>);

    /// The text cursor, in whatever form [`return_to`](Self::return_to) takes.
    fn cursor(&self) -> Point;

    /// Has the next character go at `cursor`, without sending anything yet.
    fn return_to(&mut self, cursor: Point);

    /// The text cursor's column.
    fn column(&self) -> u8 {
        self.cursor().x
    }

    /// The cursor for a column and a row, in the form that [`return_to`](Self::return_to) takes.
    fn cursor_at(&self, cell: Point) -> Point {
        cell
    }

    /// Takes note of a text buffer's cursor at the end of a flush, on a module whose cursor can be seen.
    fn follow_buffer_cursor(&mut self, _cell: Point) {}
}
