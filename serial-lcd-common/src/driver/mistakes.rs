//! Methods that can never be called. They exist so that the compiler can say what to do instead.

use super::base::Driver;
use crate::call::Direct;
use crate::graphics::{GraphicModule, PixelBuffer};

/// No type implements this trait, so a call of a method that needs it gives the message below.
#[diagnostic::on_unimplemented(
    message = "a driver that is a `DrawTarget` has no text methods",
    label = "this driver draws pixels",
    note = "draw the text with embedded-graphics' `Text`",
    note = "or use `into_buffered_with(TextBuffer::new())` for the module's own font"
)]
pub trait TakesText {}

macro_rules! without_text {
    ($($generics:ident $(: $bound:path)?),* => $buffer:ty) => {
        // The compiler shows the message only for a bound on the driver itself.
        #[doc(hidden)]
        impl<F, $($generics $(: $bound)?),*> Driver<M, F, $buffer>
        where
            Self: TakesText,
        {
            pub fn print(&mut self, _text: &str) {}

            pub fn set_cursor(&mut self, _column: u8, _row: u8) {}

            pub fn clear_to_end_of_row(&mut self) {}
        }
    };
}

without_text!(M, B: PixelBuffer => B);
without_text!(M: GraphicModule => Direct<M>);
