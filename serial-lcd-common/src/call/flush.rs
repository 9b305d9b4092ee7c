//! `flush`, which sends what changed in the buffer, and `restore`, which is a flush after a start that keeps the modes.

use core::fmt;
use core::marker::PhantomData;

use super::task::Task;
use crate::avr::in_own_frame;
use crate::buffer::Buffer;
use crate::context::{Context, Start, Step};
use crate::module::Module;
use crate::proceed;
use crate::units::Micros;

impl<M: Module> Context<M> {
    /// Takes a step of `buffer`'s flush. Any open command that is not the buffer's is first completed with filler.
    pub(super) fn flush_buffer(&mut self, buffer: &mut impl Buffer<M>) -> Step {
        if M::HAS_LONG_COMMANDS && !self.buffer_goes_on() {
            proceed!(self.close_command());
        }
        let step = buffer.flush_step(self);
        self.buffer_went_last |= M::HAS_LONG_COMMANDS;
        step
    }
}

/// A flush of the buffer `B` under way, in a polled `Operation`.
///
/// The buffer keeps the progress, so a flush that is started anew goes on where the last one was.
pub struct Flushing<M, B: Buffer<M>>(PhantomData<fn(M) -> B>);

/// A `restore` under way, in a polled `Operation`: a start that keeps the modes, then a flush.
pub struct Restoring<M, B: Buffer<M>>(pub(crate) Flushing<M, B>);

impl<M, B: Buffer<M>> Flushing<M, B> {
    pub(crate) const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<M, B: Buffer<M>> fmt::Debug for Flushing<M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Flushing").finish_non_exhaustive()
    }
}

impl<M: Module, B: Buffer<M>> Task<M, B> for Flushing<M, B> {
    type Output = ();

    fn is_between_commands(&self, cx: &Context<M>) -> bool {
        !(cx.queue.is_open() && cx.buffer_goes_on())
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        in_own_frame(|| {
            proceed!(cx.flush_buffer(buffer));
            proceed!(M::finish(cx));
            // The flush waits until the module is idle. A front with no clock would otherwise wait for that work in the next
            // flush, however much later.
            cx.link.pause(Micros::ZERO);
            // The buffer is asked for changes again after that wait, as it may be drawn on between polls.
            Step::done_if(cx.queue.is_empty() && cx.link.pacer.is_idle())
        })
    }
}

impl<M, B: Buffer<M>> fmt::Debug for Restoring<M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Restoring").finish_non_exhaustive()
    }
}

impl<M: Module, B: Buffer<M>> Task<M, B> for Restoring<M, B> {
    type Output = ();

    fn begin(&mut self, cx: &mut Context<M>) {
        cx.begin_start(Start::RESTORE);
    }

    fn is_between_commands(&self, cx: &Context<M>) -> bool {
        self.0.is_between_commands(cx)
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        self.0.step(cx, buffer)
    }
}
