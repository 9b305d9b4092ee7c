//! Whole calls as steps without I/O, so that the three fronts share them.

use core::fmt;
use core::marker::PhantomData;

use crate::command::Command;
use crate::driver::Buffer;
use crate::error::Trouble;
use crate::link::Action;
use crate::module::{Bookmark, Context, Module, Start, Step};
use crate::proceed;
use crate::range::RangeError;
use crate::units::Micros;

/// One call on a driver with the buffer `B`.
pub trait Task<M, B> {
    /// What the call returns.
    type Output;

    /// Runs once, before anything that an earlier call left is sent.
    fn begin(&mut self, _cx: &mut Context<M>, _buffer: &mut B) {}

    /// Runs if the call ends in an error.
    fn fail(&mut self, _cx: &mut Context<M>) {}

    /// Queues the next bytes.
    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step<Self::Output>;
}

/// Starts `task` on a driver whose last call may have been abandoned.
pub fn begin<M: Module, B>(task: &mut impl Task<M, B>, cx: &mut Context<M>, buffer: &mut B) {
    cx.link.take_reading();
    M::interrupt(cx);
    if cx.link.take_cut() {
        cx.begin_start(Start::Cut);
    }
    task.begin(cx, buffer);
}

/// After the link has been emptied, or has failed to be: the call's result, or `None` with more bytes queued.
#[inline(always)]
pub fn carry_on<M: Module, B, T: Task<M, B>, E>(
    task: &mut T,
    step: &mut Step<T::Output>,
    emptied: Result<(), Trouble<E>>,
    cx: &mut Context<M>,
    buffer: &mut B,
) -> Option<Result<T::Output, Trouble<E>>> {
    let caught_up = emptied.map(|()| match cx.catch_up() {
        Step::Done(()) if matches!(step, Step::Done(_)) => M::finish(cx),
        other => other,
    });
    let emptied = match caught_up {
        Ok(Step::More) => return None,
        Ok(Step::Done(())) => Ok(()),
        Ok(Step::Failed(fault)) => Err(fault.into()),
        Err(trouble) => Err(trouble),
    };
    let trouble = match (emptied, core::mem::replace(step, Step::More)) {
        (Ok(()), Step::More) => {
            *step = task.step(cx, buffer);
            return None;
        }
        (Ok(()), Step::Done(output)) => return Some(Ok(output)),
        (Ok(()), Step::Failed(fault)) => fault.into(),
        (Err(trouble), _) => trouble,
    };
    task.fail(cx);
    Some(Err(trouble))
}

/// The command `C` under way, in a polled `Operation`.
#[derive(Debug)]
pub struct Sending<C> {
    command: C,
    started: bool,
    bookmark: Option<Bookmark>,
}

impl<C> Sending<C> {
    pub(crate) const fn new(command: C) -> Self {
        Self { command, started: false, bookmark: None }
    }

    pub(crate) fn checked<M>(command: C, cx: &Context<M>) -> Result<Self, RangeError>
    where
        C: Command<M>,
    {
        command.check(&cx.module)?;
        Ok(Self::new(command))
    }
}

impl<M: Module, B, C: Command<M>> Task<M, B> for Sending<C> {
    type Output = C::Output;

    fn begin(&mut self, cx: &mut Context<M>, _: &mut B) {
        self.bookmark = C::RELATIVE.then(|| cx.bookmark());
    }

    fn fail(&mut self, cx: &mut Context<M>) {
        if let Some(bookmark) = self.bookmark {
            cx.return_to(bookmark);
        }
    }

    fn step(&mut self, cx: &mut Context<M>, _: &mut B) -> Step<C::Output> {
        if !self.started {
            proceed!(cx.make_ready());
            self.started = true;
            if C::DRAWS {
                cx.glass.overdraw();
            }
        }
        self.command.advance(cx)
    }
}

/// An `init` or `init_cold` under way, in a polled `Operation`.
#[derive(Debug)]
pub struct Starting(pub(crate) Start);

impl<M: Module, B> Task<M, B> for Starting {
    type Output = ();

    fn begin(&mut self, cx: &mut Context<M>, _: &mut B) {
        cx.begin_start(self.0);
    }

    /// No task takes a step until the start is over, so nothing is left to do.
    fn step(&mut self, _: &mut Context<M>, _: &mut B) -> Step {
        Step::DONE
    }
}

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

/// A `restore` under way, in a polled `Operation`: a start that keeps the modes, then a flush.
pub struct Restoring<M, B: Buffer<M>> {
    repainted: bool,
    flushing: Flushing<M, B>,
}

impl<M, B: Buffer<M>> Restoring<M, B> {
    pub(crate) fn new() -> Self {
        Self { repainted: false, flushing: Flushing::new() }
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
        buffer.catch_up(cx);
        cx.begin_start(Start::Restore);
    }

    fn step(&mut self, cx: &mut Context<M>, buffer: &mut B) -> Step {
        if !core::mem::replace(&mut self.repainted, true) {
            buffer.repaint(cx);
        }
        self.flushing.step(cx, buffer)
    }
}
