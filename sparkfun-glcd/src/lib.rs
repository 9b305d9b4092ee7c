#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

pub mod command;
mod config;
#[cfg(feature = "graphics")]
mod graphics;
pub mod green;
mod module;
mod protocol;
mod state;
mod text;
mod timing;
mod v2009;

pub use config::{Baud, Config, Firmware, Panel, Panel128x64, Panel160x128};
pub use state::Module;
pub use timing::Timing;

serial_lcd_common::export_api!();

/// The blocking driver, for the panel `S`.
#[doc = serial_lcd_common::methods!(blocking)]
#[doc = serial_lcd_common::methods!(graphic)]
pub type Lcd<S, P, D, B = Unbuffered> = Driver<Module<S>, Blocking<P, D>, B>;

/// The async driver.
#[doc = serial_lcd_common::methods!(asynchronous)]
#[cfg(feature = "async")]
pub type AsyncLcd<S, P, D, B = Unbuffered> = Driver<Module<S>, Async<P, D>, B>;

/// The driver for a superloop.
#[doc = serial_lcd_common::methods!(polled)]
#[cfg(feature = "nb")]
pub type PolledLcd<S, P, B = Unbuffered> = Driver<Module<S>, Polled<P>, B>;
