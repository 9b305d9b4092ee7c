//! The driver's text methods when it has a text buffer. They do no I/O, so they are the same on every front.

use core::borrow::BorrowMut;
use core::fmt;

use super::base::Driver;
#[cfg(feature = "graphics")]
use crate::graphics::{CanvasBuffer, CanvasGrid};
use crate::module::{Command, Module, TextEdit, TextGrid};
use crate::text::{Editor, TextBuffer};
use crate::units::{Point, RangeError};

impl<M: Module, F, B: BorrowMut<TextBuffer<M::Grid>>> Driver<M, F, B> {
    pub(super) fn editor(&mut self) -> Editor<'_, M> {
        Editor::new(self.buffer.borrow_mut().view(), &self.cx)
    }
}

/// Declares the text methods for one type of buffer. A single `impl` for any `BorrowMut` would hide the compiler's hints for
/// a driver with another kind of buffer.
macro_rules! text_methods {
    ($(#[$doc:meta])* [$($generics:tt)*] $buffer:ty) => {
        $(#[$doc])*
        impl<M: Module<Grid = G>, F, $($generics)*> Driver<M, F, $buffer> {
            /// Types `text` into the buffer, by the same rules as the module's `Print`.
            pub fn print(&mut self, text: &str) {
                self.editor().print(text);
            }

            /// What `write!` and `writeln!` call. It fails only if a value's own formatting does.
            pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
                fmt::write(self, arguments)
            }

            /// Blanks the buffer and takes its cursor to the top left.
            pub fn clear(&mut self) {
                self.editor().clear();
            }

            /// Takes the buffer's cursor to a cell, counted from 0 at the top left. Refuses a cell that is off the screen.
            ///
            /// If the Parallax's cursor is visible, `flush` leaves it at the buffer's cursor.
            pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), RangeError> {
                self.editor().set_cursor(Point::new(column, row))
            }

            /// Blanks the buffer from its cursor to the right edge, unless the last character filled its row.
            pub fn clear_to_end_of_row(&mut self) {
                self.editor().clear_to_end_of_row();
            }

            /// Takes the buffer's cursor to the cell of a `MoveTo`.
            pub fn move_to(&mut self, cell: M::MoveTo) {
                if let Some(TextEdit::MoveTo(cell)) = cell.text_edit(&self.cx.module) {
                    self.editor().move_to(cell);
                }
            }

            /// Types a `RawChar` into the buffer, or the custom glyph of a `Slot`.
            pub fn put_raw(&mut self, character: impl Into<M::RawChar>) {
                if let Some(TextEdit::Put(symbol)) = character.into().text_edit(&self.cx.module) {
                    self.editor().put_raw(symbol);
                }
            }
        }
    };
}

text_methods! {
    /// # With a text buffer
    ///
    /// These methods change only the buffer, and `flush` shows the result.
    [G: TextGrid] TextBuffer<G>
}

text_methods! {
    /// # With a borrowed text buffer
    [G: TextGrid] &mut TextBuffer<G>
}

#[cfg(feature = "graphics")]
text_methods! {
    /// # With a text buffer that has a canvas
    [G: CanvasGrid, const COLUMNS: usize, const ROWS: usize] CanvasBuffer<G, COLUMNS, ROWS>
}

#[cfg(feature = "graphics")]
text_methods! {
    /// # With a borrowed text buffer that has a canvas
    [G: CanvasGrid, const COLUMNS: usize, const ROWS: usize] &mut CanvasBuffer<G, COLUMNS, ROWS>
}

impl<M: Module, F, B: BorrowMut<TextBuffer<M::Grid>>> fmt::Write for Driver<M, F, B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.editor().print(text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl<M: Module, F, B: BorrowMut<TextBuffer<M::Grid>>> ufmt_write::uWrite for Driver<M, F, B> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.editor().print(text);
        Ok(())
    }
}
