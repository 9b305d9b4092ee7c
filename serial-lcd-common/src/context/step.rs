//! The result of one step of a call.

use crate::wire::SendError;

/// The result of one step of a call.
///
/// A step is a short piece of a call's work that does no I/O: it only queues bytes. The front sends those bytes before
/// it takes the next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Step<T = ()> {
    /// Another step must be taken once the queue is empty.
    More,
    /// Nothing is left to queue.
    Done(T),
    /// The call gives up. `Context::fail` makes this value and keeps the reason, so that a step returns only one byte.
    Failed,
}

/// Why a step gave up. Each becomes the `Error` of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum StepError {
    Timeout,
    Noise,
    WrongPanel,
    TooManyGlyphs { needed: u8, available: u8 },
}

impl<T> Step<T> {
    /// Whether nothing is left to queue.
    pub const fn is_done(&self) -> bool {
        matches!(self, Self::Done(_))
    }

    /// The result that the steps ended with, or `None` if more steps are needed.
    pub(crate) fn outcome<E>(self) -> Option<Result<T, SendError<E>>> {
        match self {
            Self::More => None,
            Self::Done(output) => Some(Ok(output)),
            Self::Failed => Some(Err(SendError::StepFailed)),
        }
    }
}

impl Step {
    /// Done, with nothing to return.
    pub const DONE: Self = Self::Done(());

    /// `DONE` if `done` is true, and otherwise `More`.
    pub const fn done_if(done: bool) -> Self {
        if done { Self::DONE } else { Self::More }
    }
}

/// `?` for a `Step`: gives the value of `Done`, and returns `More` or `Failed` from the enclosing function.
#[doc(hidden)]
#[macro_export]
macro_rules! proceed {
    ($step:expr) => {
        match $step {
            $crate::kit::Step::Done(value) => value,
            $crate::kit::Step::More => return $crate::kit::Step::More,
            $crate::kit::Step::Failed => return $crate::kit::Step::Failed,
        }
    };
}
