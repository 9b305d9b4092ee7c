#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

pub mod command;
mod config;
#[cfg(feature = "graphics")]
mod graphics;
mod modes;
mod module;
mod protocol;
mod state;
mod text;
mod timing;

pub use config::{Baud, Config, Panel120x32};
pub use state::Module;
pub use timing::Timing;

serial_lcd_common::export_api!();

/// The blocking driver.
#[doc = serial_lcd_common::methods!(blocking)]
#[doc = serial_lcd_common::methods!(graphic)]
#[doc = serial_lcd_common::methods!(paged)]
pub type Lcd<P, D, B = Unbuffered> = Driver<Module, Blocking<P, D>, B>;

/// The async driver.
#[doc = serial_lcd_common::methods!(asynchronous)]
#[cfg(feature = "async")]
pub type AsyncLcd<P, D, B = Unbuffered> = Driver<Module, Async<P, D>, B>;

/// The driver for a superloop.
#[doc = serial_lcd_common::methods!(polled)]
#[cfg(feature = "nb")]
pub type PolledLcd<P, B = Unbuffered> = Driver<Module, Polled<P>, B>;
