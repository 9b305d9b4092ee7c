//! Text, on the plain driver and through a text buffer.

mod buffer;
mod everyday;
mod rules;
mod scrolling;
