//! The result of one step of a call. A step does no I/O: it only queues bytes.

use super::send_error::ProtocolError;

/// The result of one step of a command. What the step queued is sent before the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Step<T = ()> {
    /// The step must be taken again once the queue is empty.
    More,
    /// Nothing is left to queue.
    Done(T),
    /// The command gives up.
    Failed(ProtocolError),
}

impl Step {
    /// Done, with nothing to return.
    pub const DONE: Self = Self::Done(());

    /// Done if `done`, and otherwise more.
    pub const fn done_if(done: bool) -> Self {
        if done { Self::DONE } else { Self::More }
    }
}
