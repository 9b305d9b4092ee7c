//! The edits to a text buffer.

use super::cells;
use super::characters::Characters;
use super::rules::TextTarget;
use crate::buffer::{Editing, Scroller, StoredCell, TextView};
use crate::context::{Context, Placement, Step, TextState};
use crate::module::{Module, TextEdit, TextGrid};
use crate::units::{Content, Point, RangeError, Symbol, TextSize, check_cell};

/// Edits a buffer in the present font and style of its driver.
pub struct Editor<'a, M> {
    editing: &'a mut Editing,
    cells: &'a mut [StoredCell],
    cx: &'a Context<M>,
}

impl<'a, M: Module> Editor<'a, M> {
    pub fn new(TextView { editing, cells }: TextView<'a>, cx: &'a Context<M>) -> Self {
        let (size, cursor) = (cells::size(&cx.module), &mut editing.cursor);
        // A larger font may have left the cursor off the screen.
        if size != M::Grid::CELLS {
            cursor.x = cursor.x.min(size.columns - 1);
            cursor.y = cursor.y.min(size.rows - u8::from(editing.scroller.is_none()));
        }
        Self { editing, cells, cx }
    }

    fn size(&self) -> TextSize {
        cells::size(&self.cx.module)
    }

    pub fn print(&mut self, text: &str) {
        let mut text = Characters::new(text, 0);
        while self.type_step(&mut text) == Step::More {}
    }

    pub fn clear(&mut self) {
        cells::clear::<M::Grid>(self.cells);
        self.move_to(Point::ORIGIN);
    }

    pub fn set_cursor(&mut self, cell: Point) -> Result<(), RangeError> {
        let TextSize { columns, rows } = self.size();
        check_cell(cell.x, cell.y, columns, rows).map(|()| self.move_to(cell))
    }

    pub fn move_to(&mut self, cell: Point) {
        let TextSize { columns, rows } = self.size();
        self.editing.cursor = Point::new(cell.x.min(columns - 1), cell.y.min(rows - 1));
        self.editing.text_state.moved();
    }

    pub fn put_raw(&mut self, symbol: Symbol) {
        let placement = self.type_content(Content::Symbol(symbol));
        self.editing.text_state.record(placement);
    }

    pub fn clear_to_end_of_row(&mut self) {
        let (Point { x, y }, size) = (self.editing.cursor, self.size());
        if self.editing.text_state != TextState::AfterFullRow && y < size.rows {
            (x..size.columns).for_each(|x| self.set(Point::new(x, y), Content::SPACE));
        }
    }

    pub fn apply(&mut self, edit: TextEdit) -> Result<(), RangeError> {
        // These moves start from the cursor's row. If that is the row below the last, it first has to be
        // scrolled onto the screen.
        if matches!(edit, TextEdit::Right | TextEdit::Tab | TextEdit::Down) {
            self.scroll_if_past_the_end();
        }
        let (Point { x, y }, TextSize { columns, rows }) = (self.editing.cursor, self.size());
        let above = y.checked_sub(1).unwrap_or(rows - 1);
        let below = if y + 1 < rows { y + 1 } else { 0 };
        let left = x.checked_sub(1).map_or(Point::new(columns - 1, above), |x| Point::new(x, y));
        let right_to = |x| if x < columns { Point::new(x, y) } else { Point::new(0, below) };
        match edit {
            TextEdit::MoveTo(cell) => self.set_cursor(cell)?,
            TextEdit::Left => self.move_to(left),
            TextEdit::Right => self.move_to(right_to(x + 1)),
            TextEdit::Tab => self.move_to(right_to((x | 3) + 1)),
            TextEdit::Up => self.move_to(Point::new(x, above)),
            TextEdit::Down => self.move_to(Point::new(x, below)),
            TextEdit::BackspaceInRow if x == 0 => {}
            TextEdit::Backspace | TextEdit::BackspaceInRow => {
                self.set(left, Content::SPACE);
                self.move_to(left);
            }
            TextEdit::Put(symbol) => self.put_raw(symbol),
            TextEdit::ClearToEndOfRow => self.clear_to_end_of_row(),
        }
        Ok(())
    }

    fn set(&mut self, at: Point, content: Content) {
        let index = cells::index::<M::Grid>(at);
        cells::set_wanted::<M::Grid>(self.cells, index, content, self.cx.module.is_inverse());
    }

    fn scroll_if_past_the_end(&mut self) {
        if let Some(Scroller(scroll_up)) = self.editing.scroller
            && self.editing.cursor.y == self.size().rows
        {
            let rows = self.editing.cursor.y;
            (self.editing.cursor.y, self.editing.may_scroll_module) = (rows - 1, true);
            scroll_up(self.cells, rows);
        }
    }
}

impl<M: Module> TextTarget<M> for Editor<'_, M> {
    fn context(&self) -> &Context<M> {
        self.cx
    }

    fn text_state(&mut self) -> &mut TextState {
        &mut self.editing.text_state
    }

    fn column(&self) -> u8 {
        self.editing.cursor.x
    }

    fn new_line(&mut self) {
        self.scroll_if_past_the_end();
        let row = self.editing.cursor.y + 1;
        let wraps = row == self.size().rows && self.editing.scroller.is_none();
        self.editing.cursor = Point::new(0, if wraps { 0 } else { row });
    }

    fn type_content(&mut self, content: Content) -> Placement {
        self.scroll_if_past_the_end();
        self.set(self.editing.cursor, content);
        self.editing.cursor.x += 1;
        if self.editing.cursor.x < self.size().columns {
            return Placement::Placed;
        }
        self.new_line();
        Placement::Wrapped
    }
}
