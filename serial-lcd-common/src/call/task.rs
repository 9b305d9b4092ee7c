//! What every call has in common: how it begins, and how it takes a step.

use crate::context::{Context, Step};
use crate::module::{Module, Next, Wiring};
use crate::proceed;
use crate::wire::{Reading, SendError};

// Each of the other files in this folder implements `Task` for its calls. A front runs a task with [`begin`], and then with
// [`advance`] each time that it has emptied the byte queue.
/// The call that a polled `Operation` makes.
pub trait Task<M, B> {
    /// What the call returns.
    type Output;

    /// Runs once, before any bytes that an earlier call left in the queue are sent.
    #[doc(hidden)]
    fn begin(&mut self, _cx: &mut Context<M>) {}

    /// Runs if the call ends in an error.
    #[doc(hidden)]
    fn fail(&mut self, _cx: &mut Context<M>) {}

    /// Whether another command can be sent before the next step.
    #[doc(hidden)]
    #[cfg_attr(not(feature = "nb"), allow(dead_code))]
    fn is_between_commands(&self, _cx: &Context<M>) -> bool {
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

/// Takes a step of `task`. `caught_up` is the result of the front's attempt to empty the queue and [catch
/// up](Context::catch_up).
///
/// Returns the call's result, or `None` if the call goes on.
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
        (Ok(()), Step::Failed) => SendError::StepFailed,
        (Err(error), _) => error,
    };
    task.fail(cx);
    Some(Err(error))
}

impl<M: Module> Context<M> {
    /// Drops the state that belongs to the last call, and begins the recovery from any write that was cut short.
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

    /// Takes a step of completing, with filler, a long command that an earlier call left open.
    pub(crate) fn close_command(&mut self) -> Step {
        self.buffer_went_last = false;
        if !M::HAS_LONG_COMMANDS || !self.queue.is_open() {
            return Step::DONE;
        }
        M::pad(self);
        Step::More
    }

    /// Closes any open command, and prepares the module for what comes `next`.
    pub(crate) fn make_ready(&mut self, next: Next) -> Step {
        proceed!(self.close_command());
        M::prepare(self, next)
    }

    /// Takes a step of the work that must come before a call's next step: a start, or the follow-up of a command.
    ///
    /// If `is_ending` is true, that work includes the commands that the module needs before a call ends.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub(crate) fn catch_up(&mut self, is_ending: bool) -> Step {
        if let Some(start) = self.starting {
            return self.continue_start(start);
        }
        proceed!(M::follow_up(self));
        if is_ending { M::finish(self) } else { Step::DONE }
    }
}
