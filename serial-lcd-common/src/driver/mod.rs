//! The driver type and all its methods. Its three fronts are the only code that touches a port.

// rustdoc lists the driver's methods in this order, and the blocking ones must come first.
pub mod blocking;

pub mod base;
#[cfg(feature = "graphics")]
mod buffered;
#[cfg(feature = "graphics")]
mod direct;
mod formatting;
#[cfg(feature = "graphics")]
mod mistakes;
#[cfg(feature = "std")]
mod open;
mod text_buffered;
pub mod text_display;

#[cfg(feature = "async")]
pub mod asynch;
#[cfg(feature = "nb")]
pub mod polled;
#[cfg(feature = "nb")]
pub mod polled_sender;
#[cfg(feature = "nb")]
mod superloop;
#[cfg(feature = "nb")]
pub mod timer;
