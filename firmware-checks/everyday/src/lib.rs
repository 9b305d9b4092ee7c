//! Everyday programs that must do the same on an Uno as on a PC. `emulate/src/everyday.rs` runs and compares them.
#![no_std]

mod commands;
mod front;
mod subjects;
mod ways;
mod world;

use core::convert::Infallible;

use serial_lcd_common::api::Error;

use crate::front::{Polling, Waiting};
pub use crate::world::{Request, World};

type Failure = Error<Infallible>;

/// One module, used in one way through one front.
#[derive(Clone, Copy, Debug)]
pub struct Program {
    pub module: &'static str,
    pub way: &'static str,
    pub front: &'static str,
    /// It ends with [`Request::End`].
    pub run: fn(),
}

macro_rules! program {
    ($module:ident, $way:ident, $front:literal, $parameter:ty) => {
        Program {
            module: stringify!($module),
            way: stringify!($way),
            front: $front,
            run: || {
                let outcome = ways::$way::<subjects::$module, $parameter>();
                W::call(Request::End, outcome.is_err().into());
            },
        }
    };
}

/// Only the blocking front has the ways after the bar.
macro_rules! list {
    ($($module:ident: $($way:ident)* | $($blocking_way:ident)*;)*) => {
        &[$(
            $(
                program!($module, $way, "blocking", Waiting<W>),
                program!($module, $way, "polled", Polling<W>),
            )*
            $(program!($module, $blocking_way, "blocking", W),)*
        )*]
    };
}

/// Every way that fits each module on an Uno. The SparkFun's two frames do not, nor do the SGX-120's beside a second driver.
/// With Green's firmware, the polled dashboard is a little too large for the flash in the `dev` profile.
pub const fn programs<W: World>() -> &'static [Program] {
    const {
        list! {
            SgdA: plain commands readings |;
            SgdAWriteOnly: log buffered switched paged dashboard | direct;
            Sgx120: plain commands readings log buffered paged dashboard | direct;
            Small: plain commands readings log dashboard | direct;
            Large2009: plain commands readings | direct;
            SmallGreen: plain commands readings log paged | direct blocking_dashboard;
            LargeGreen: plain commands log paged | direct;
            Parallax: plain commands readings log buffered |;
        }
    }
}
