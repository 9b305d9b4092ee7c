//! The basic types that every layer shares: points, sizes, strokes, symbols, glyphs, times and errors.

mod error;
mod geometry;
mod glyph;
#[cfg(feature = "graphics")]
mod orientation;
mod range;
mod stroke;
mod symbol;
mod time;

pub use error::Error;
pub use geometry::{Point, Position, Size, TextSize, divide};
pub use glyph::{Glyph, glyph_char, glyph_slot};
#[cfg(feature = "graphics")]
pub use orientation::{Orientation, Rotation};
pub use range::{
    Quantity, RangeError, check, check_cell, check_exact_length, check_length,
    check_length_between, check_u8,
};
pub use stroke::{Ink, LinePixels, Run, Shape, Slopes, Stroke, rows_in_band};
pub use symbol::{Cell, Character, Content, EntryNumber, Replacement, Symbol};
pub use time::{Backlog, Brief, Margin, Micros};
