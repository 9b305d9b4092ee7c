//! The driver type, and what it does without I/O.

use crate::module::{Context, Glass, Module, Step};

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

/// The mode of a new driver: commands and text go straight to the module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Unbuffered;

/// What a driver's `flush` sends.
pub trait Buffer<M> {
    /// The state of one flush.
    type Plan: Default;

    /// Queues the next bytes that bring the screen up to date. It may be called again once done.
    fn flush_step(&mut self, plan: &mut Self::Plan, cx: &mut Context<M>) -> Step;

    /// `restore` is about to clear the screen: the last chance to see what was done around the buffer.
    fn catch_up(&mut self, _cx: &mut Context<M>) {}

    /// The screen was cleared by `restore`, not by the user.
    fn repaint(&mut self, _cx: &mut Context<M>) {}
}

impl<M> Buffer<M> for Unbuffered {
    type Plan = ();

    fn flush_step(&mut self, (): &mut (), _: &mut Context<M>) -> Step {
        Step::DONE
    }
}

/// A buffer of text cells.
pub trait TextSink {
    /// The module's `MoveTo`.
    type MoveTo;
    /// The module's `RawChar`.
    type RawChar;

    /// Takes the buffer's cursor to a cell.
    fn move_to(&mut self, cell: Self::MoveTo);
    /// Types a character by its code.
    fn put_raw(&mut self, character: Self::RawChar);
    /// Types `text` at the buffer's cursor.
    fn print(&mut self, text: &str);
    /// Blanks the buffer and takes its cursor to the top left.
    fn clear(&mut self);
}

/// # Buffers
impl<M: Module, F> Driver<M, F> {
    #[inline(always)] // A constant configuration is then worked out at compile time.
    pub(crate) fn with_front(front: F, config: M::Config) -> Self {
        Self { cx: M::context(config), front, buffer: Unbuffered }
    }

    /// Turns the driver into a `DrawTarget` for the whole screen, whose `flush` sends what changed.
    #[cfg(feature = "graphics")]
    #[inline]
    pub fn into_buffered(self) -> Driver<M, F, M::Canvas>
    where
        M: crate::canvas::Graphic,
    {
        self.into_buffered_with(M::Canvas::default())
    }

    /// Gives the driver a buffer of your choice, such as the Parallax's `TextBuffer`.
    #[inline]
    pub fn into_buffered_with<B: Buffer<M>>(mut self, buffer: B) -> Driver<M, F, B> {
        if self.cx.glass != Glass::Blank {
            self.cx.glass = Glass::Unknown;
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
