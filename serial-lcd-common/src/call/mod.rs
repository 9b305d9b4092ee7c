//! Each call on a driver, written as steps without I/O so that the three fronts can share it.

#[cfg(feature = "graphics")]
mod direct;
mod flush;
mod send;
mod start;
pub mod task;

#[cfg(feature = "graphics")]
pub use direct::{Direct, DirectCall};
pub use {flush::Flushing, flush::Restoring, send::Sending, start::Starting, task::Task};
