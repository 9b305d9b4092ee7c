//! Reading the user's text, images and traces.

pub mod image;
pub mod limit;
mod picture;
pub mod stream;
pub mod text;
