//! Starts: `init`, `init_cold` and `resume`, the first half of `restore`, and the recovery from a cut write.

use super::task::Task;
use crate::avr::in_own_frame;
use crate::context::{Context, ScreenState, Start, Step};
use crate::module::Module;
use crate::proceed;
use crate::units::Micros;
use crate::wire::Doubt;

/// An `init`, `init_cold` or `resume` under way, in a polled `Operation`.
#[derive(Debug)]
pub struct Starting(pub(crate) Start);

impl<M: Module, B> Task<M, B> for Starting {
    type Output = ();

    fn begin(&mut self, cx: &mut Context<M>) {
        let start = self.0;
        in_own_frame(move || cx.begin_start(start));
    }

    /// Nothing is left to do here, as `catch_up` completes the start before any task takes a step.
    fn step(&mut self, _: &mut Context<M>, _: &mut B) -> Step {
        Step::DONE
    }
}

impl<M: Module> Context<M> {
    /// Sets up the recovery from a write that was cut short, if the port has DMA. No other program then links that code.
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

    /// Begins a start, which takes over from any start that is under way.
    ///
    /// The rest of any half-sent command is dropped, and filler takes its place. The module may have lost power, and would
    /// then take the remaining bytes for new commands.
    #[inline(always)] // The kind of start is a constant, so little of this code is left once it is inlined.
    pub(crate) fn begin_start(&mut self, mut start: Start) {
        if let Some(under_way) = self.starting {
            start = start.and(under_way.remainder());
        }
        let cuts_command = self.link.give_up(&mut self.queue);
        if cuts_command || (self.starting.is_some() && start.is_full()) {
            start = start.and(Start::CUT);
        }
        self.starting = Some(start);
        self.screen.distrust();
        if start.resets_modes() {
            self.screen = if start.is_full() { ScreenState::UNKNOWN } else { ScreenState::RESUMED };
        }
        self.module.begin_start(start, cuts_command);
        let power_up = if start.is_full() { self.module.power_up_time() } else { Micros::ZERO };
        self.link.pause(power_up);
        if start.is_full() && start.needs_filler() {
            self.link.pause(self.module.busy_time());
        }
    }

    /// Does the next step of the start that is under way.
    pub(super) fn continue_start(&mut self, start: Start) -> Step {
        proceed!(self.close_command());
        let step = M::start(self, start);
        if step == Step::DONE {
            // The start lasts until its clear has been written, as a DMA write of the clear may yet be cut short.
            self.starting = start.after_clear();
            if self.starting.is_some() {
                let screen = self.screen.cleared_by_start();
                self.clear();
                self.screen = screen;
            }
            return Step::More;
        }
        // The next call does not repeat a start that failed, unless the module may still lack part of a command.
        if step != Step::More && start.remainder() != Start::CUT {
            self.starting = None;
        }
        step
    }
}
