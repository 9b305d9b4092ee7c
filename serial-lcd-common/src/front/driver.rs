//! The driver type, and what it does without I/O.

use crate::module::buffer::{Buffer, TextSink, Unbuffered};
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::screen_state::ScreenState;

/// A driver for the module `M`, through the front `F`, drawing by way of `B`.
///
/// Name it by the driver crate's `Lcd`, `AsyncLcd` or `PolledLcd`. The methods below come in a
/// group for each of those three.
#[derive(Debug)]
pub struct Driver<M, F, B = Unbuffered> {
    pub(crate) cx: Context<M>,
    pub(crate) front: F,
    pub(crate) buffer: B,
}

/// # Buffers
impl<M: Module, F> Driver<M, F> {
    #[inline(always)] // A constant configuration is then worked out at compile time.
    pub(crate) fn with_front(front: F, config: M::Config) -> Self {
        Self { cx: M::context(config), front, buffer: Unbuffered }
    }

    /// Gives the driver a buffer of your choice, such as the Parallax's `TextBuffer`.
    #[inline]
    pub fn into_buffered_with<B: Buffer<M>>(mut self, buffer: B) -> Driver<M, F, B> {
        if self.cx.screen != ScreenState::Blank {
            self.cx.screen = ScreenState::Unknown;
        }
        Driver { cx: self.cx, front: self.front, buffer }
    }
}

impl<M, F, B> Driver<M, F, B> {
    /// Drops the buffer, and with it anything not flushed.
    pub fn into_unbuffered(self) -> Driver<M, F> {
        Driver { cx: self.cx, front: self.front, buffer: Unbuffered }
    }

    /// The buffer.
    pub fn buffer(&self) -> &B {
        &self.buffer
    }
}

/// # With a text buffer
impl<M, F, B: TextSink> Driver<M, F, B> {
    /// Types `text` into the buffer, by the same rules as the module's `Print`.
    pub fn print(&mut self, text: &str) {
        self.buffer.print(text);
    }

    /// Blanks the buffer and takes its cursor to the top left.
    pub fn clear(&mut self) {
        self.buffer.clear();
    }

    /// Takes the buffer's cursor to the cell of a `MoveTo`.
    pub fn move_to(&mut self, cell: B::MoveTo) {
        self.buffer.move_to(cell);
    }

    /// Types a `RawChar` into the buffer, or the custom glyph of a `Slot`.
    pub fn put_raw(&mut self, character: impl Into<B::RawChar>) {
        self.buffer.put_raw(character.into());
    }
}
