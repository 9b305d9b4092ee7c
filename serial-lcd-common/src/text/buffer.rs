//! A screenful of text, and the edits to it. `plan.rs` sends its changes.

use super::cells;
use super::rules::{Placement, Replacement, TextState, TextTarget};
use super::scroll::Choice;
use crate::module::buffer::TextEdit;
use crate::module::interface::Module;
use crate::units::geometry::Point;
use crate::units::grid::{TextGrid, TextSize};
use crate::units::symbol::{Cell, Symbol};

/// A buffer for `into_buffered_with`: write the whole screen each time, and `flush` sends only the changes.
///
/// `G` is the module's panel or model, and is inferred. The text is in the module's own font, and the buffer
/// takes two bytes of RAM for each cell, and on the SGX-120 two bits more. The driver's `print`, `clear`, `set_cursor`, `clear_to_end_of_row`,
/// `move_to` and `put_raw` then work on the buffer, on every front, as do `write!` and `uwrite!`.
///
/// A cell is highlighted if the module's `Inverse` was on when it was written.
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
    pub(super) scroll_choice: Choice,
    /// The text may have moved since scrolling the module was last turned down. That choice is too slow to make at every step.
    pub(super) may_scroll: bool,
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
            scroll_choice: Choice::NEVER,
            may_scroll: true,
            // The driver's own replacement is put in at the flush.
            text_state: TextState::new(Replacement::DEFAULT),
            scrolls,
        }
    }

    /// The part of a screen of `size` that the buffer covers.
    pub(crate) fn fit(size: TextSize) -> TextSize {
        size.within(G::CELLS)
    }

    /// The buffer, to edit in the present font and style of `module`.
    pub(crate) fn editor<M: Module<Grid = G>>(&mut self, module: &M) -> Editor<'_, M> {
        let size = Self::fit(module.text_size());
        // A larger font may have left the cursor off the screen.
        self.cursor.x = self.cursor.x.min(size.columns - 1);
        self.cursor.y = self.cursor.y.min(size.rows - u8::from(!self.scrolls));
        Editor { buffer: self, size, is_inverse: module.is_inverse() }
    }
}

impl<G: TextGrid> Default for TextBuffer<G> {
    #[inline(always)]
    fn default() -> Self {
        Self::new()
    }
}

pub(crate) struct Editor<'a, M: Module> {
    buffer: &'a mut TextBuffer<M::Grid>,
    size: TextSize,
    is_inverse: bool,
}

impl<M: Module> Editor<'_, M> {
    pub fn print(&mut self, mut text: &str) {
        while !text.is_empty() {
            text = self.type_step(text);
        }
    }

    pub fn clear(&mut self) {
        cells::fill::<M>(self.buffer.wanted.as_mut(), Symbol::SPACE);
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
        if !self.buffer.text_state.filled_row() && y < self.size.rows {
            (x..self.size.columns).for_each(|x| self.set(Point::new(x, y), Symbol::SPACE));
        }
    }

    pub fn apply(&mut self, edit: TextEdit) {
        // These stay in the row below the last, or go on from it, so it has to be on the screen.
        if matches!(edit, TextEdit::Right | TextEdit::Tab | TextEdit::Down) {
            self.scroll_if_past_the_end();
        }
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

    fn set(&mut self, at: Point, symbol: Symbol) {
        let cell = Cell { symbol, is_inverse: self.is_inverse };
        cells::store::<M>(self.buffer.wanted.as_mut(), cells::index::<M>(at), cell);
    }

    fn scroll_if_past_the_end(&mut self) {
        if self.buffer.cursor.y < self.size.rows {
            return;
        }
        self.buffer.cursor.y -= 1;
        self.buffer.may_scroll = true;
        cells::move_up::<M>(self.buffer.wanted.as_mut(), self.size.rows);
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

impl<M: Module> TextTarget for Editor<'_, M> {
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
        self.put_symbol(Symbol::of::<M::Grid>(character))
    }
}
