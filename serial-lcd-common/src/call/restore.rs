//! `restore`: a start that keeps the modes, and then a flush.

use core::fmt;

use super::flush::Flushing;
use super::task::Task;
use crate::module::buffer::Buffer;
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::start::Start;
use crate::units::step::Step;

/// A `restore` under way, in a polled `Operation`: a start that keeps the modes, then a flush.
pub struct Restoring<M, B: Buffer<M>> {
    flushing: Flushing<M, B>,
}

impl<M, B: Buffer<M>> Restoring<M, B> {
    pub(crate) fn new() -> Self {
        Self { flushing: Flushing::new() }
    }
}

impl<M, B: Buffer<M>> fmt::Debug for Restoring<M, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Restoring").finish_non_exhaustive()
    }
}

impl<M: Module, B: Buffer<M>> Task<M, B> for Restoring<M, B> {
    type Output = ();

    fn begin(&mut self, cx: &mut Context<M>, buffer: &mut B) {
        buffer.begin_flush();
        cx.begin_start(Start::RESTORE);
    }

    fn is_between_commands(&self, cx: &Context<M>, buffer: &B) -> bool {
        self.flushing.is_between_commands(cx, buffer)
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        self.flushing.step(cx, buffer)
    }
}
