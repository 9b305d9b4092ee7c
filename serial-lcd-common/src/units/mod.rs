//! The words that every layer shares: places, sizes, symbols, time and errors.

pub mod error;
pub mod geometry;
pub mod grid;
#[cfg(feature = "graphics")]
pub mod orientation;
pub mod range;
pub mod send_error;
pub mod step;
pub mod stroke;
pub mod symbol;
pub mod text_state;
pub mod time;
