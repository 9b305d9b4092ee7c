//! The commands that wait in a polled driver until `update` sends them.

mod turns;
mod waiting;

pub use turns::{AfterQueue, Queueable, SendQueued, send_queued};
pub use waiting::{Queue, Queued};
