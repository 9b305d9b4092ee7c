//! The driver type and its three fronts, which are the only code that touches a port.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod driver;
mod formatting;
#[cfg(feature = "nb")]
pub mod polled;
mod text_buffered;
pub mod text_display;
#[cfg(feature = "async")]
pub mod text_display_async;
#[cfg(feature = "nb")]
pub mod timer;
