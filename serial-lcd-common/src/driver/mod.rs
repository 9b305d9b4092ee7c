//! The driver type and all its methods, with its three fronts: blocking, async and polled.
//!
//! A front runs a call's steps, and does the I/O that they need. No other part of a driver touches its port.

/// Declares the trait that a front reads through when a step has asked for input.
macro_rules! wiring_trait {
    ($name:ident -> $result:ty) => {
        /// A wiring that the port `P` can serve: any port if it is `WriteOnly`, and one that also reads if it is `TwoWay`.
        #[diagnostic::on_unimplemented(
            message = "this driver reads the module's answers, but the port `{P}` cannot read",
            note = "if the module's TX is not connected, use its write-only `Config`"
        )]
        pub trait $name<P: ErrorType> {
            /// Takes a byte if one has arrived.
            #[doc(hidden)]
            fn try_read(port: &mut P) -> $result;
        }
    };
}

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
#[cfg(feature = "graphics")]
pub mod pixel_display;
mod text_buffered;
pub mod text_display;

#[cfg(feature = "async")]
pub mod asynch;
#[cfg(feature = "nb")]
pub mod polled;
#[cfg(feature = "nb")]
pub mod polled_sender;
#[cfg(feature = "nb")]
mod restore_requests;
#[cfg(feature = "nb")]
mod superloop;
#[cfg(feature = "nb")]
pub mod timer;
