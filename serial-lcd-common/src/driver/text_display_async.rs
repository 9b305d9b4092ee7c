//! The async twin of `TextDisplay`.

use core::borrow::BorrowMut;
use core::fmt;

use embedded_hal_async::delay::DelayNs;
use embedded_io_async::Write;

use super::asynch::{Async, AsyncWiring};
use super::base::Driver;
use crate::module::buffer::Buffer;
use crate::module::interface::Module;
use crate::text::buffer::TextBuffer;
use crate::units::error::Error;
use crate::units::geometry::Point;
use crate::units::grid::TextSize;

/// Any `AsyncLcd`, plain or with a `TextBuffer`. It is the async twin of `TextDisplay`.
#[allow(async_fn_in_trait)] // As in embedded-hal-async, a future need not be `Send`.
pub trait AsyncTextDisplay {
    /// Why a call failed. For every driver it is [`Error`], with the port's own error inside.
    type Error;

    /// The size of the screen in character cells.
    fn size_in_cells(&self) -> TextSize;

    /// Blanks the screen and takes the cursor to the top left.
    async fn clear(&mut self) -> Result<(), Self::Error>;

    /// Takes the cursor to a cell, counted from 0 at the top left. Refuses one that is off the screen.
    async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error>;

    /// Shows `text` at the cursor.
    async fn print(&mut self, text: &str) -> Result<(), Self::Error>;

    /// What `write!` and `writeln!` call.
    async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error>;

    /// Blanks the row from the cursor on.
    async fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error>;

    /// Sends anything that is buffered, and waits until the module has finished.
    async fn flush(&mut self) -> Result<(), Self::Error>;
}

impl<M: Module<Wiring: AsyncWiring<P>>, P: Write, D: DelayNs> AsyncTextDisplay
    for Driver<M, Async<P, D>>
{
    type Error = Error<P::Error>;

    fn size_in_cells(&self) -> TextSize {
        self.size_in_cells()
    }

    async fn clear(&mut self) -> Result<(), Self::Error> {
        self.clear().await
    }

    async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
        self.set_cursor(column, row).await
    }

    async fn print(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text).await
    }

    async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
        self.write_fmt(arguments).await
    }

    async fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error> {
        self.clear_to_end_of_row().await
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush().await
    }
}

impl<M: Module<Wiring: AsyncWiring<P>>, P: Write, D: DelayNs, B> AsyncTextDisplay
    for Driver<M, Async<P, D>, B>
where
    B: Buffer<M> + BorrowMut<TextBuffer<M::Grid>>,
{
    type Error = Error<P::Error>;

    fn size_in_cells(&self) -> TextSize {
        self.size_in_cells()
    }

    async fn clear(&mut self) -> Result<(), Self::Error> {
        self.editor().clear();
        Ok(())
    }

    async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
        Ok(self.editor().set_cursor(Point::new(column, row))?)
    }

    async fn print(&mut self, text: &str) -> Result<(), Self::Error> {
        self.editor().print(text);
        Ok(())
    }

    async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
        Ok(fmt::write(self, arguments)?)
    }

    async fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error> {
        self.editor().clear_to_end_of_row();
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush().await
    }
}
