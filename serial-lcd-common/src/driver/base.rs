//! The driver type, and what it does without I/O.

use crate::buffer::{Buffer, TextView, Unbuffered};
use crate::context::Context;
use crate::module::{Command, Module};
use crate::text::{Editor, cells};
use crate::units::{Glyph, RangeError, TextSize};

/// The type of `Buffer::text`.
type TextOf<B> = fn(&mut B) -> Option<TextView<'_>>;

/// A driver for the module `M`, with the front `F` and the buffer `B`.
///
/// The front is the part that owns the port and does the I/O. It is blocking, async or polled.
///
/// Name it by the driver crate's `Lcd`, `AsyncLcd` or `PolledLcd`, whose pages list the methods that your module has.
/// This page has the methods of every module: first the blocking methods, and then those for buffers, async and superloops.
#[derive(Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Driver<M, F, B = Unbuffered> {
    pub(crate) cx: Context<M>,
    /// The first call of `queue` sets this, so that a program with no such call does not link the queue's code.
    #[cfg(feature = "nb")]
    pub(crate) send_queued: Option<crate::queue::SendQueued<M>>,
    pub(crate) buffer: B,
    pub(crate) front: F,
    /// `send` works with any `B`, so it reaches a text buffer through this pointer.
    text: Option<TextOf<B>>,
}

/// # Buffers
impl<M: Module, F> Driver<M, F> {
    #[inline(always)] // A constant configuration is then worked out at compile time.
    pub(crate) fn with_front(front: F, config: M::Config) -> Self {
        let mut cx = M::context(config);
        cx.prepare_for_cuts();
        Self {
            cx,
            front,
            buffer: Unbuffered,
            text: None,
            #[cfg(feature = "nb")]
            send_queued: None,
        }
    }

    /// Gives the driver a buffer of your choice, such as a `TextBuffer`.
    ///
    /// The buffer may be a `&mut` to a `static`, which keeps the buffer off the stack and out of an async task's future.
    #[inline(always)]
    pub fn into_buffered_with<B: Buffer<M>>(mut self, mut buffer: B) -> Driver<M, F, B> {
        #[cfg(feature = "graphics")]
        buffer.adapt(self.cx.orientation.inverted);
        self.cx.screen.change_buffer();
        let text = buffer.text().map(|_| B::text as _);
        Driver {
            cx: self.cx,
            front: self.front,
            buffer,
            text,
            #[cfg(feature = "nb")]
            send_queued: self.send_queued,
        }
    }
}

impl<M, F, B> Driver<M, F, B> {
    /// Drops the buffer, and with it anything not flushed.
    #[inline(always)]
    pub fn into_unbuffered(mut self) -> Driver<M, F> {
        self.cx.buffer_went_last = false;
        Driver {
            cx: self.cx,
            front: self.front,
            buffer: Unbuffered,
            text: None,
            #[cfg(feature = "nb")]
            send_queued: self.send_queued,
        }
    }

    /// The buffer.
    pub fn buffer(&self) -> &B {
        &self.buffer
    }
}

impl<M: Module, F, B> Driver<M, F, B> {
    /// The size of the screen in character cells. It depends on the font, where the module has several.
    pub fn size_in_cells(&self) -> TextSize {
        if self.text.is_some() { cells::size(&self.cx.module) } else { self.cx.module.text_size() }
    }

    /// Gives the driver pictures for characters of your own, which then show in any text, plain or buffered.
    ///
    /// Choose tables from [`glyphs`](crate::api::glyphs), and add your own as a `const`. The first entry for a
    /// character wins, also over the module's font. More than 256 entries in all are refused. On an AVR, each
    /// entry takes 9 bytes of RAM.
    ///
    /// ```
    /// # use serial_lcd_common::api::{Driver, Glyph, RangeError, bounds::Module, glyph, glyphs};
    /// const BELL: &[(char, Glyph)] = &[('🔔', glyph![0b00100, 0b01110, 0b01110, 0b01110, 0b11111, 0, 0b00100, 0])];
    /// # fn set<M: Module, F>(lcd: &mut Driver<M, F>) -> Result<(), RangeError> {
    /// lcd.set_glyphs(&[BELL, glyphs::UNITS])?;
    /// # Ok(()) }
    /// ```
    ///
    /// A graphic module draws the glyphs. The Parallax can show eight different glyphs at once, and shows the replacement
    /// for any more. Green's small font has no room for glyphs, and shows each character as if there were no table.
    ///
    /// Call this before you write any text. A text buffer keeps a character by its place in the tables. So after a second
    /// call, the next `flush` clears the screen, and shows the entries that are now in those places.
    pub fn set_glyphs(
        &mut self,
        tables: &'static [&'static [(char, Glyph)]],
    ) -> Result<(), RangeError> {
        self.cx.set_glyph_tables(tables)
    }

    /// Checks `command`, and passes it to a text buffer if there is one. Returns the command's output if the command is not
    /// to be sent to the module as well.
    pub(crate) fn offer<C: Command<M>>(
        &mut self,
        command: &C,
    ) -> Result<Option<C::Output>, RangeError> {
        // The size of `B` is known at compile time, so a driver with no buffer links no editor.
        if size_of::<B>() > 0
            && let Some(edit) = command.text_edit(&self.cx.module)
            && let Some(text) = self.text.and_then(|text| text(&mut self.buffer))
        {
            Editor::new(text, &self.cx).apply(edit)?;
            return Ok(C::IF_BUFFERED);
        }
        command.check(&self.cx.module).map(|()| None)
    }
}
