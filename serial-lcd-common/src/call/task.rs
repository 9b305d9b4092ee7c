//! What every call has in common: how it begins, and how it takes a step.

use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::screen_state::ScreenState;
use crate::module::start::Start;
use crate::module::wiring::Wiring;
use crate::proceed;
use crate::units::send_error::SendError;
use crate::units::step::Step;
use crate::wire::{doubt::Doubt, input::Reading};

// Each file beside this one implements it for one call. A front runs it with [`begin`], and then
// with [`advance`] each time that it has emptied the queue.
/// The call that a polled `Operation` makes.
pub trait Task<M, B> {
    /// What the call returns.
    type Output;

    /// Runs once, before anything that an earlier call left is sent.
    #[doc(hidden)]
    fn begin(&mut self, _cx: &mut Context<M>) {}

    /// Runs if the call ends in an error.
    #[doc(hidden)]
    fn fail(&mut self, _cx: &mut Context<M>) {}

    /// Whether another command can be sent before the next step.
    #[doc(hidden)]
    #[cfg_attr(not(feature = "nb"), allow(dead_code))]
    fn is_between_commands(&self, _cx: &Context<M>, _buffer: &B) -> bool {
        true
    }

    /// Queues the next bytes.
    #[doc(hidden)]
    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step<Self::Output>;
}

/// Starts `task` on a driver whose last call may have been abandoned.
pub fn begin<M: Module, B>(task: &mut impl Task<M, B>, cx: &mut Context<M>) {
    cx.begin_call();
    task.begin(cx);
}

/// Takes a step, once the front has emptied the queue and [caught up](Context::catch_up), or has failed to.
///
/// Returns the call's result, or `None` if it goes on.
#[inline(always)]
pub fn advance<M: Module, B, T: Task<M, B>, E>(
    task: &mut T,
    step: &mut Step<T::Output>,
    caught_up: Result<(), SendError<E>>,
    cx: &mut Context<M>,
    buffer: &mut B,
) -> Option<Result<T::Output, SendError<E>>> {
    let error = match (caught_up, core::mem::replace(step, Step::More)) {
        (Ok(()), Step::More) => {
            *step = task.step(cx, buffer);
            return None;
        }
        (Ok(()), Step::Done(output)) => return Some(Ok(output)),
        (Ok(()), Step::Failed(fault)) => fault.into(),
        (Err(error), _) => error,
    };
    task.fail(cx);
    Some(Err(error))
}

impl<M: Module> Context<M> {
    /// Drops what the last call had asked for.
    #[inline(never)]
    fn begin_call(&mut self) {
        self.link.planning.runs_ahead = false;
        if M::Wiring::ANSWERS {
            self.link.reading = Reading::NotAsked;
        }
        M::interrupt(self);
        if let Some(recover) = self.recover_from_cut {
            recover(self);
        }
    }

    /// Links the recovery from a cut write, if the port has DMA.
    #[inline(always)]
    pub(crate) fn prepare_for_cuts(&mut self) {
        if self.link.doubt != Doubt::Never {
            self.recover_from_cut = Some(|cx| {
                if cx.link.doubt == Doubt::Raised {
                    cx.link.settle_doubt(&mut cx.queue);
                    cx.begin_start(Start::CUT);
                }
            });
        }
    }

    /// Begins a start, which takes over from any that is under way.
    ///
    /// The module may have lost power, and would then take the rest of an old command for commands. So filler stands in for it.
    #[inline(always)] // The kind of start is a constant, so little is left of this.
    pub(crate) fn begin_start(&mut self, mut start: Start) {
        if let Some(under_way) = self.starting {
            start = start.and(under_way.remainder());
        }
        if self.link.give_up(&mut self.queue) || (self.starting.is_some() && start.is_full()) {
            start = start.and(Start::CUT);
        }
        self.starting = Some(start);
        self.screen.distrust();
        if start.resets_modes() {
            self.screen = if start.is_full() { ScreenState::UNKNOWN } else { ScreenState::RESUMED };
        }
        self.module.begin_start(start);
        self.link.pause(self.module.silence(start));
    }

    /// Does the next step of what must come before a call goes on, or before it ends if it `is_ending`.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub(crate) fn catch_up(&mut self, is_ending: bool) -> Step {
        proceed!(self.continue_pending());
        if is_ending { M::finish(self) } else { Step::DONE }
    }

    /// Does the next step of what must come before any call goes on: a start, or a command's follow-up.
    fn continue_pending(&mut self) -> Step {
        let Some(start) = self.starting else { return M::follow_up(self) };
        proceed!(self.close_command());
        let step = M::start(self, start);
        if step == Step::DONE {
            // The start lasts until its clear has been written, as a DMA write of that may yet be cut.
            self.starting = start.after_clear();
            if self.starting.is_some() {
                let screen = self.screen.cleared_by_start();
                self.clear();
                self.screen = screen;
            }
            return Step::More;
        }
        // A module that did not answer is not asked again, unless it may still lack part of a command.
        if step != Step::More && start.remainder() != Start::CUT {
            self.starting = None;
        }
        step
    }
}
