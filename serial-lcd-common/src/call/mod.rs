//! Each call on a driver as steps without I/O, so that the three fronts share them.

#[cfg(feature = "graphics")]
mod direct;
mod flush;
#[cfg(feature = "nb")]
mod queued;
mod send;
mod start;
pub mod task;

#[cfg(feature = "graphics")]
pub use direct::{Direct, DirectCall};
#[cfg(feature = "nb")]
pub use queued::{AfterQueue, Queueable, SendQueued, send_queued};
pub use {flush::Flushing, flush::Restoring, send::Sending, start::Starting, task::Task};
