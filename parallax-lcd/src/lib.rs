#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

#[cfg(feature = "graphics")]
mod canvas_flush;
mod cell;
pub mod command;
mod config;
mod glyph;
#[cfg(feature = "graphics")]
mod graphics;
mod loans;
mod module;
#[cfg(feature = "graphics")]
mod plan;
mod protocol;
mod sharing;
mod speaker;
mod state;
mod text;
mod timing;

pub use config::{Backlit, Baud, Config, Model, Model27976, Model27977, Model27979};
#[cfg(feature = "graphics")]
pub use graphics::GlyphCanvas;
pub use state::Module;
pub use timing::Timing;

serial_lcd_common::export_api!();

/// The blocking driver, for the model `M`.
#[doc = serial_lcd_common::methods!(blocking)]
pub type Lcd<M, P, D, B = Unbuffered> = Driver<Module<M>, Blocking<P, D>, B>;

/// The async driver.
#[doc = serial_lcd_common::methods!(asynchronous)]
#[cfg(feature = "async")]
pub type AsyncLcd<M, P, D, B = Unbuffered> = Driver<Module<M>, Async<P, D>, B>;

/// The driver for a superloop.
#[doc = serial_lcd_common::methods!(polled)]
#[cfg(feature = "nb")]
pub type PolledLcd<M, P, B = Unbuffered> = Driver<Module<M>, Polled<P>, B>;
