//! Reading the user's text, images and traces.

pub mod image;
pub mod limit;
mod picture;
pub mod stream;
mod strokes;
pub mod text;
