//! A screenful of text, and the edits to it. `plan.rs` sends its changes.

use super::grid::{TextGrid, TextSize};
use super::rules::{Placement, Replacement, TextState, TextTarget};
use super::scroll::{Scroller, move_up};
use super::symbol::Symbol;
use crate::avr::product;
use crate::graphics::geometry::Point;
use crate::module::buffer::TextEdit;

/// A buffer for `into_buffered_with`: write the whole screen each time, and `flush` sends only the changes.
///
/// `G` is the module's panel or model, and is inferred. The text is in the module's own font, and the buffer
/// takes two bytes of RAM for each cell. The driver's `print`, `clear`, `set_cursor`, `clear_to_end_of_row`,
/// `move_to` and `put_raw` then work on the buffer, on every front, as do `write!` and `uwrite!`.
///
/// `send` passes a command that moves the cursor, or that changes one cell or row, to the buffer too.
/// `send(Print)` and `send(Clear)` go straight to the module, and the next `flush` undoes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextBuffer<G: TextGrid> {
    /// A [`Symbol`] for each cell, in rows as long as those of the default font.
    pub(super) wanted: G::Symbols,
    pub(super) shown: G::Symbols,
    /// The grid that `shown` is of. It changes with the font.
    pub(super) shown_size: TextSize,
    /// The last cell that a flush sent or opened a string for.
    pub(super) last_sent: Point,
    /// When scrolling, a row past the last means that the next character scrolls first.
    pub(super) cursor: Point,
    /// Whether clearing first has been considered since the screen was last up to date.
    pub(super) considered_clearing: bool,
    pub(super) scroller: Scroller,
    text_state: TextState,
    pub(super) scrolls: bool,
}

impl<G: TextGrid> TextBuffer<G> {
    /// A blank buffer, in which text goes on from the last row to the first.
    #[inline(always)]
    pub const fn new() -> Self {
        Self::blank(false)
    }

    /// A blank buffer for a log: text that goes past the last row moves every row up.
    ///
    /// It scrolls only when there is something to put in the new row, so a final new line leaves no row empty.
    #[inline(always)]
    pub const fn scrolling() -> Self {
        Self::blank(true)
    }

    /// The column and row of the next character. In a scrolling buffer the row may be the one below the last.
    pub const fn cursor(&self) -> (u8, u8) {
        (self.cursor.x, self.cursor.y)
    }

    #[inline(always)]
    const fn blank(scrolls: bool) -> Self {
        Self {
            wanted: G::UNTOUCHED,
            shown: G::UNTOUCHED,
            shown_size: G::CELLS,
            last_sent: Point::ORIGIN,
            cursor: Point::ORIGIN,
            considered_clearing: false,
            scroller: Scroller::OFF,
            // The driver's own replacement is put in at the flush.
            text_state: TextState::new(Replacement::DEFAULT),
            scrolls,
        }
    }

    pub(super) fn index(cell: Point) -> usize {
        usize::from(product(cell.y, G::CELLS.columns)) + usize::from(cell.x)
    }

    /// The part of a screen of `size` that the buffer covers.
    pub(crate) fn fit(size: TextSize) -> TextSize {
        size.within(G::CELLS)
    }

    /// The buffer, to edit as a grid of `size`.
    pub(crate) fn editor(&mut self, size: TextSize) -> Editor<'_, G> {
        let size = Self::fit(size);
        // A larger font may have left the cursor off the screen.
        self.cursor.x = self.cursor.x.min(size.columns - 1);
        self.cursor.y = self.cursor.y.min(size.rows - u8::from(!self.scrolls));
        Editor { buffer: self, size }
    }
}

impl<G: TextGrid> Default for TextBuffer<G> {
    #[inline(always)]
    fn default() -> Self {
        Self::new()
    }
}

pub(crate) struct Editor<'a, G: TextGrid> {
    buffer: &'a mut TextBuffer<G>,
    size: TextSize,
}

impl<G: TextGrid> Editor<'_, G> {
    pub fn print(&mut self, mut text: &str) {
        while !text.is_empty() {
            text = self.type_step(text);
        }
    }

    pub fn clear(&mut self) {
        self.buffer.wanted.as_mut().fill(Symbol::SPACE.0);
        self.move_to(Point::ORIGIN);
    }

    pub fn move_to(&mut self, cell: Point) {
        self.buffer.cursor =
            Point::new(cell.x.min(self.size.columns - 1), cell.y.min(self.size.rows - 1));
        self.buffer.text_state.moved();
    }

    pub fn put_raw(&mut self, symbol: Symbol) {
        let placement = self.put_symbol(symbol);
        self.buffer.text_state.record(placement);
    }

    pub fn clear_to_end_of_row(&mut self) {
        let Point { x, y } = self.buffer.cursor;
        if !self.buffer.text_state.filled_row() {
            (x..self.size.columns).for_each(|x| self.set(Point::new(x, y), Symbol::SPACE));
        }
    }

    pub fn apply(&mut self, edit: TextEdit) {
        let (Point { x, y }, TextSize { columns, rows }) = (self.buffer.cursor, self.size);
        let above = y.checked_sub(1).unwrap_or(rows - 1);
        let below = if y + 1 < rows { y + 1 } else { 0 };
        let left = x.checked_sub(1).map_or(Point::new(columns - 1, above), |x| Point::new(x, y));
        let right_to = |x| if x < columns { Point::new(x, y) } else { Point::new(0, below) };
        match edit {
            TextEdit::MoveTo(cell) => self.move_to(cell),
            TextEdit::Left => self.move_to(left),
            TextEdit::Right => self.move_to(right_to(x + 1)),
            TextEdit::Tab => self.move_to(right_to((x | 3) + 1)),
            TextEdit::Up => self.move_to(Point::new(x, above)),
            TextEdit::Down => self.move_to(Point::new(x, below)),
            TextEdit::BackspaceInRow if x == 0 => {}
            TextEdit::Backspace | TextEdit::BackspaceInRow => {
                self.set(left, Symbol::SPACE);
                self.move_to(left);
            }
            TextEdit::Put(symbol) => self.put_raw(symbol),
            TextEdit::ClearToEndOfRow => self.clear_to_end_of_row(),
        }
    }

    fn set(&mut self, cell: Point, symbol: Symbol) {
        if let Some(wanted) = self.buffer.wanted.as_mut().get_mut(TextBuffer::<G>::index(cell)) {
            *wanted = symbol.0;
        }
    }

    fn scroll_if_past_the_end(&mut self) {
        if self.buffer.cursor.y < self.size.rows {
            return;
        }
        self.buffer.cursor.y -= 1;
        self.buffer.scroller.is_due = true;
        let end = TextBuffer::<G>::index(Point::new(0, self.size.rows));
        move_up(self.buffer.wanted.as_mut().get_mut(..end).unwrap_or_default(), G::CELLS.columns);
    }

    fn put_symbol(&mut self, symbol: Symbol) -> Placement {
        self.scroll_if_past_the_end();
        self.set(self.buffer.cursor, symbol);
        self.buffer.cursor.x += 1;
        if self.buffer.cursor.x < self.size.columns {
            return Placement::Placed;
        }
        self.new_line();
        Placement::Wrapped
    }
}

impl<G: TextGrid> TextTarget for Editor<'_, G> {
    fn text_state(&mut self) -> &mut TextState {
        &mut self.buffer.text_state
    }

    fn column(&self) -> u8 {
        self.buffer.cursor.x
    }

    fn new_line(&mut self) {
        self.scroll_if_past_the_end();
        let row = self.buffer.cursor.y + 1;
        let wraps = row == self.size.rows && !self.buffer.scrolls;
        self.buffer.cursor = Point::new(0, if wraps { 0 } else { row });
    }

    fn put(&mut self, character: char, _rest: &str) -> Placement {
        self.put_symbol(Symbol::of::<G>(character))
    }
}
