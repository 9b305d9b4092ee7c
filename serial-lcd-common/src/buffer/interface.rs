//! What a driver can keep between the user's drawing and the module.

use super::TextView;
use crate::context::{Context, Step};

/// The mode of a new driver: commands and text go straight to the module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Unbuffered;

// The pixel and text buffers implement this. `flush` and `restore` call it.
/// What a driver for the module `M` can flush: nothing, a `TextBuffer`, a buffer of pixels, or a `&mut` to one of those.
pub trait Buffer<M>: Sized {
    /// The buffer's text, if it has any, for `send` to edit.
    #[doc(hidden)]
    #[inline(always)]
    fn text(&mut self) -> Option<TextView<'_>> {
        None
    }

    /// Queues the next bytes that bring the screen up to date. It may be called again after it has returned `Done`.
    ///
    /// If a command is open, it is the one that this buffer opened, and the step goes on with it.
    #[doc(hidden)]
    fn flush_step(&mut self, cx: &mut Context<M>) -> Step;

    /// Tells the buffer whether light and dark are swapped. It is called as the driver takes the buffer, and by `set_invert`.
    ///
    /// It must be inlined and touch no array, or the buffer would be built in one place and copied to another.
    #[doc(hidden)]
    #[inline(always)]
    fn adapt(&mut self, _inverted: bool) {}
}

impl<M> Buffer<M> for Unbuffered {
    fn flush_step(&mut self, _: &mut Context<M>) -> Step {
        Step::DONE
    }
}

impl<M, B: Buffer<M>> Buffer<M> for &mut B {
    fn text(&mut self) -> Option<TextView<'_>> {
        B::text(self)
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        B::flush_step(self, cx)
    }

    fn adapt(&mut self, inverted: bool) {
        B::adapt(self, inverted);
    }
}
