//! Each call on a driver as steps without I/O, so that the three fronts share them.

#[cfg(feature = "graphics")]
pub mod direct;
pub mod flush;
#[cfg(feature = "nb")]
pub mod queued;
pub mod send;
pub mod start;
pub mod task;
