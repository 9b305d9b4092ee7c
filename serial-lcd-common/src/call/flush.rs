//! `flush`: what changed in the buffer. `restore` is the same after a start that keeps the modes.

use core::fmt;
use core::marker::PhantomData;

use super::task::Task;
use crate::avr::in_own_frame;
use crate::module::{Buffer, Context, Module, Start};
use crate::proceed;
use crate::units::{Micros, Step};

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

    fn is_between_commands(&self, cx: &Context<M>, buffer: &B) -> bool {
        !(cx.queue.is_open() && buffer.owns_open_command(cx))
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        if !buffer.owns_open_command(cx) {
            proceed!(cx.close_command());
        }
        proceed!(in_own_frame(|| buffer.flush_step(cx)));
        proceed!(M::finish(cx));
        // With no clock, work left owing now would be waited for again in the next flush.
        cx.link.pause(Micros::ZERO);
        // The buffer is asked again after that wait, as it may be drawn on between polls.
        Step::done_if(cx.queue.is_empty() && cx.link.pacer.is_idle())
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

    fn is_between_commands(&self, cx: &Context<M>, buffer: &B) -> bool {
        self.0.is_between_commands(cx, buffer)
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        self.0.step(cx, buffer)
    }
}
