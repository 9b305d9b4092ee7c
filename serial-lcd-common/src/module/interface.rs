//! The trait that ties together what a driver crate supplies for its module.

use super::{Command, Context, Control, Next, ScreenState, Updater, Wiring};
use crate::proceed;
use crate::units::{Step, TextGrid};

// Each driver crate implements this and its three supertraits in its `module.rs`. A method of theirs that takes a
// context may queue one command, and finds the queue empty.
/// One kind of module. Each driver crate has such a type, which it calls `Module`.
pub trait Module: Control + Updater {
    /// The crate's `Config`.
    type Config;

    /// Whether the driver reads.
    type Wiring: Wiring;

    /// Its panel or model.
    type Grid: TextGrid;

    /// The crate's `MoveTo`.
    type MoveTo: Command<Self>;

    /// The crate's `RawChar`.
    type RawChar: Command<Self>;

    /// The configured rate, in bits a second.
    #[doc(hidden)]
    fn baud(config: &Self::Config) -> u32;

    /// The state of a new driver.
    #[doc(hidden)]
    fn context(config: Self::Config) -> Context<Self>;
}

impl<M: Module> Context<M> {
    /// Queues a clear, which also takes the text cursor to the top left.
    pub fn clear(&mut self) {
        M::clear(self);
        self.text_state.moved();
        self.screen = ScreenState::BLANK;
    }

    /// Fills up a long command that an earlier call left open.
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
}
