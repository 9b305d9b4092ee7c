//! The driver type and its three fronts, which are the only code that touches a port.

// rustdoc lists the driver's methods in this order, and the blocking ones must come first.
pub mod blocking;
pub mod driver;
mod formatting;
mod manual;
#[cfg(feature = "graphics")]
mod mistakes;
mod text_buffered;
pub mod text_display;

#[cfg(feature = "async")]
pub mod asynch;
#[cfg(feature = "nb")]
pub mod polled;
#[cfg(feature = "nb")]
pub mod polled_sender;
#[cfg(feature = "async")]
pub mod text_display_async;
#[cfg(feature = "nb")]
pub mod timer;
