#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

pub mod command;
mod config;
mod exchange;
#[cfg(feature = "graphics")]
mod graphics;
mod module;
#[cfg(feature = "graphics")]
mod plan;
mod protocol;
mod question;
mod state;
mod text;
mod timing;

pub use config::{Baud, BitOrder, Config, Panel84x48, ToneOrder};
#[doc(inline)]
pub use serial_lcd_common::api::*;
#[doc(inline)]
pub use serial_lcd_common::kit::{TwoWay, Wiring, WriteOnly};
pub use state::Module;
pub use timing::Timing;

/// The blocking driver, wired as `W`, on the port `P` with the delay `D`. See [`Driver`].
pub type Lcd<W, P, D, B = Unbuffered> = Driver<Module<W>, Blocking<P, D>, B>;

/// The async driver. See [`Driver`].
#[cfg(feature = "async")]
pub type AsyncLcd<W, P, D, B = Unbuffered> = Driver<Module<W>, Async<P, D>, B>;

/// The driver for a superloop. See [`Driver`].
#[cfg(feature = "nb")]
pub type PolledLcd<W, P, B = Unbuffered> = Driver<Module<W>, Polled<P>, B>;
