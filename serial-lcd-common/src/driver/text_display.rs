//! One trait for text on any module, with or without a text buffer.

use core::borrow::BorrowMut;
use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_io::Write;

use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::module::buffer::Buffer;
use crate::module::interface::Module;
use crate::text::buffer::TextBuffer;
use crate::units::error::Error;
use crate::units::geometry::Point;
use crate::units::grid::TextSize;

/// Any `Lcd`, plain or with a `TextBuffer`, for code that is to work on every module. It is object-safe.
///
/// End with [`flush`](Self::flush), as a text buffer shows nothing before that.
pub trait TextDisplay {
    /// Why a call failed. For every driver it is [`Error`], with the port's own error inside.
    type Error;

    /// The size of the screen in character cells.
    fn size_in_cells(&self) -> TextSize;

    /// Blanks the screen and takes the cursor to the top left.
    fn clear(&mut self) -> Result<(), Self::Error>;

    /// Takes the cursor to a cell, counted from 0 at the top left. Refuses one that is off the screen.
    fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error>;

    /// Shows `text` at the cursor.
    fn print(&mut self, text: &str) -> Result<(), Self::Error>;

    /// What `write!` and `writeln!` call.
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error>;

    /// Blanks the row from the cursor on.
    fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error>;

    /// Sends anything that is buffered, and waits until the module has finished.
    fn flush(&mut self) -> Result<(), Self::Error>;
}

impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs> TextDisplay
    for Driver<M, Blocking<P, D>>
{
    type Error = Error<P::Error>;

    fn size_in_cells(&self) -> TextSize {
        self.size_in_cells()
    }

    fn clear(&mut self) -> Result<(), Self::Error> {
        self.clear()
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
        self.set_cursor(column, row)
    }

    fn print(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text)
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
        self.write_fmt(arguments)
    }

    fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error> {
        self.clear_to_end_of_row()
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush()
    }
}

impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs, B> TextDisplay
    for Driver<M, Blocking<P, D>, B>
where
    B: Buffer<M> + BorrowMut<TextBuffer<M::Grid>>,
{
    type Error = Error<P::Error>;

    fn size_in_cells(&self) -> TextSize {
        self.size_in_cells()
    }

    fn clear(&mut self) -> Result<(), Self::Error> {
        self.editor().clear();
        Ok(())
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
        Ok(self.editor().set_cursor(Point::new(column, row))?)
    }

    fn print(&mut self, text: &str) -> Result<(), Self::Error> {
        self.editor().print(text);
        Ok(())
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
        Ok(fmt::write(self, arguments)?)
    }

    fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error> {
        self.editor().clear_to_end_of_row();
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush()
    }
}
