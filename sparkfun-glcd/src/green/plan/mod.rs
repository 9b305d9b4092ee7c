//! The planner, which turns the changes of a pair of frames into fills and bitmaps.
//!
//! Its first sweep fills blocks where that saves bytes. Its second sweep goes along each band, and sends a bitmap for each
//! run of changed columns. A stretch of equal columns goes as one fill, and a bitmap is extended over the bands below it
//! if that saves bytes.
//!
//! `S` is the panel, and `F` is the size of the frames, which is smaller for a canvas.

mod block;
mod piece;
mod sweep;

pub use piece::{HEADER, band_cost};
pub use sweep::step;
