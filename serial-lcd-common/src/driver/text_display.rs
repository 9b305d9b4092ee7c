//! One trait for text on any module, with or without a text buffer, and its async twin.

use core::borrow::BorrowMut;
use core::fmt;

#[cfg(feature = "async")]
use super::asynch::{Async, AsyncWiring};
use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::buffer::Buffer;
use crate::module::Module;
use crate::text::TextBuffer;
use crate::units::{Error, Point, TextSize};

/// Declares `TextDisplay` or `AsyncTextDisplay`, and implements it for a plain driver and for a driver with a text buffer.
macro_rules! text_display {
    ($(#[$attribute:meta])* $display:ident for $front:ident: $wiring:ident, $port:path, $delay:path $(, $async:tt $await:tt)?) => {
        $(#[$attribute])*
        pub trait $display {
            /// Why a call failed. For every driver it is [`Error`], with the port's own error inside.
            type Error;

            /// The size of the screen in character cells.
            fn size_in_cells(&self) -> TextSize;

            /// Blanks the screen and takes the cursor to the top left.
            $($async)? fn clear(&mut self) -> Result<(), Self::Error>;

            /// Takes the cursor to a cell, counted from 0 at the top left. Refuses a cell that is off the screen.
            $($async)? fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error>;

            /// Shows `text` at the cursor.
            $($async)? fn print(&mut self, text: &str) -> Result<(), Self::Error>;

            /// What `write!` and `writeln!` call.
            $($async)? fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error>;

            /// Blanks the row from the cursor on.
            $($async)? fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error>;

            /// Sends anything that is buffered, and waits until the module has finished.
            $($async)? fn flush(&mut self) -> Result<(), Self::Error>;
        }

        impl<M: Module<Wiring: $wiring<P>>, P: $port, D: $delay> $display for Driver<M, $front<P, D>> {
            text_display!(@either $($async $await)?);

            $($async)? fn clear(&mut self) -> Result<(), Self::Error> {
                self.clear()$(.$await)?
            }

            $($async)? fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
                self.set_cursor(column, row)$(.$await)?
            }

            $($async)? fn print(&mut self, text: &str) -> Result<(), Self::Error> {
                self.print(text)$(.$await)?
            }

            $($async)? fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
                self.write_fmt(arguments)$(.$await)?
            }

            $($async)? fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error> {
                self.clear_to_end_of_row()$(.$await)?
            }
        }

        impl<M: Module<Wiring: $wiring<P>>, P: $port, D: $delay, B> $display for Driver<M, $front<P, D>, B>
        where
            B: Buffer<M> + BorrowMut<TextBuffer<M::Grid>>,
        {
            text_display!(@either $($async $await)?);

            $($async)? fn clear(&mut self) -> Result<(), Self::Error> {
                self.editor().clear();
                Ok(())
            }

            $($async)? fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
                Ok(self.editor().set_cursor(Point::new(column, row))?)
            }

            $($async)? fn print(&mut self, text: &str) -> Result<(), Self::Error> {
                self.editor().print(text);
                Ok(())
            }

            $($async)? fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
                Ok(fmt::write(self, arguments)?)
            }

            $($async)? fn clear_to_end_of_row(&mut self) -> Result<(), Self::Error> {
                self.editor().clear_to_end_of_row();
                Ok(())
            }
        }
    };
    (@either $($async:tt $await:tt)?) => {
        type Error = Error<P::Error>;

        fn size_in_cells(&self) -> TextSize {
            self.size_in_cells()
        }

        $($async)? fn flush(&mut self) -> Result<(), Self::Error> {
            self.flush()$(.$await)?
        }
    };
}

text_display! {
    /// Any `Lcd`, plain or with a `TextBuffer`, for code that is to work on every module. It is object-safe.
    ///
    /// End with [`flush`](Self::flush), as a text buffer shows nothing until it is flushed.
    TextDisplay for Blocking: BlockingWiring, embedded_io::Write, embedded_hal::delay::DelayNs
}

#[cfg(feature = "async")]
text_display! {
    /// Any `AsyncLcd`, plain or with a `TextBuffer`. It is the async twin of `TextDisplay`.
    #[allow(async_fn_in_trait)] // As in embedded-hal-async, a future need not be `Send`.
    AsyncTextDisplay for Async: AsyncWiring, embedded_io_async::Write, embedded_hal_async::delay::DelayNs, async await
}
