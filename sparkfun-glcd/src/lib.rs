#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

pub mod command;
mod config;
#[cfg(feature = "graphics")]
mod graphics;
mod module;
mod protocol;
mod state;
mod text;
mod timing;
mod v2009;

pub use config::{Baud, Config, Firmware, Panel, Panel128x64, Panel160x128};
#[doc(inline)]
pub use serial_lcd_common::api::*;
pub use state::Module;
pub use timing::Timing;

/// The blocking driver, for the panel `S` on the port `P` with the delay `D`. See [`Driver`].
pub type Lcd<S, P, D, B = Unbuffered> = Driver<Module<S>, Blocking<P, D>, B>;

/// The async driver. See [`Driver`].
#[cfg(feature = "async")]
pub type AsyncLcd<S, P, D, B = Unbuffered> = Driver<Module<S>, Async<P, D>, B>;

/// The driver for a superloop. See [`Driver`].
#[cfg(feature = "nb")]
pub type PolledLcd<S, P, B = Unbuffered> = Driver<Module<S>, Polled<P>, B>;
