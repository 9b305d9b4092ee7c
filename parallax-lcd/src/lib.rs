#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic)]

mod cell;
pub mod command;
mod config;
mod glyph;
#[cfg(feature = "graphics")]
mod graphics;
mod module;
#[cfg(feature = "graphics")]
mod plan;
mod protocol;
mod speaker;
mod state;
mod text;
mod timing;

pub use config::{Backlit, Baud, Config, Model, Model27976, Model27977, Model27979};
#[cfg(feature = "graphics")]
pub use graphics::GlyphCanvas;
#[doc(inline)]
pub use serial_lcd_common::api::*;
pub use state::Module;
pub use timing::Timing;

/// The blocking driver, for the model `M` on the port `P` with the delay `D`. See [`Driver`].
pub type Lcd<M, P, D, B = Unbuffered> = Driver<Module<M>, Blocking<P, D>, B>;

/// The async driver. See [`Driver`].
#[cfg(feature = "async")]
pub type AsyncLcd<M, P, D, B = Unbuffered> = Driver<Module<M>, Async<P, D>, B>;

/// The driver for a superloop. See [`Driver`].
#[cfg(feature = "nb")]
pub type PolledLcd<M, P, B = Unbuffered> = Driver<Module<M>, Polled<P>, B>;
