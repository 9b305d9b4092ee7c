//! How a module is started, and kept ready for the next command.

use crate::context::{Context, Start, Step};
use crate::units::Micros;

/// Getting a module into a known state, and keeping it there from call to call.
pub trait Control: Sized {
    /// Whether any command is queued over several steps, and so can be left open.
    const HAS_LONG_COMMANDS: bool;

    /// The time from power-up until the module listens.
    fn power_up_time(&self) -> Micros;

    /// How long a command from before a reset of the host may still keep the module busy. A start sends no filler until then.
    ///
    /// It is zero for a module that can take filler while it is busy.
    fn busy_time(&self) -> Micros {
        Micros::ZERO
    }

    /// Goes back to the first phase of a start. `cuts_command` says whether the rest of the last command was dropped.
    fn begin_start(&mut self, start: Start, cuts_command: bool);

    /// Queues the next phase of a start: filler for a half-sent command, and then the modes.
    ///
    /// The step that returns `Done` queues nothing.
    fn start(cx: &mut Context<Self>, start: Start) -> Step;

    /// Queues filler for a long command whose data will not come.
    fn pad(cx: &mut Context<Self>) {
        cx.queue.pad();
    }

    /// Drops any state that belongs to the last call. It is called as each call begins.
    fn interrupt(_cx: &mut Context<Self>) {}

    /// Queues a command that has to follow the previous command, such as a stroke of a drawn character.
    ///
    /// It is called before every step of every call, and returns `Done` when it has nothing to queue.
    fn follow_up(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// Queues a command that must come before the call ends, and returns `Done` when there is none.
    fn finish(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// Makes the module ready for what comes `next`, for instance by waking it. Fails if the module cannot take what comes.
    fn prepare(_cx: &mut Context<Self>, _next: Next) -> Step {
        Step::DONE
    }
}

/// What a module is about to be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// The changes of a buffer.
    Changes,
    /// A command of the user's that may change pixels.
    Drawing,
    /// Any other command of the user's.
    Setting,
}
