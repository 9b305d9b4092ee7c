//! `flush`: what changed in the buffer.

use core::fmt;
use core::marker::PhantomData;

use super::task::Task;
use crate::module::buffer::Buffer;
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::step::Step;
use crate::proceed;
use crate::wire::link::Action;
use crate::wire::units::Micros;

/// A flush of the buffer `B` under way, in a polled `Operation`.
pub struct Flushing<M, B: Buffer<M>> {
    plan: B::Plan,
    settled: bool,
    module: PhantomData<fn(M)>,
}

impl<M, B: Buffer<M>> Flushing<M, B> {
    pub(crate) fn new() -> Self {
        Self { plan: B::Plan::default(), settled: false, module: PhantomData }
    }
}

impl<M, B: Buffer<M>> fmt::Debug for Flushing<M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Flushing").finish_non_exhaustive()
    }
}

impl<M: Module, B: Buffer<M>> Task<M, B> for Flushing<M, B> {
    type Output = ();

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        if !self.settled {
            proceed!(cx.close_command());
            self.settled = true;
        }
        proceed!(buffer.flush_step(&mut self.plan, cx));
        proceed!(M::finish(cx));
        // With no clock, work left owing now would be waited for again in the next flush.
        cx.link.pause(Micros::ZERO);
        // The buffer is asked again after that wait, as it may be drawn on between polls.
        Step::done_if(cx.link.action() == Action::Idle)
    }
}
