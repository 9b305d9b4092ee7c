//! The driver type and its three fronts, which are the only code that touches a port.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod driver;
mod formatting;
#[cfg(feature = "nb")]
pub mod polled;
#[cfg(feature = "nb")]
pub mod timer;
