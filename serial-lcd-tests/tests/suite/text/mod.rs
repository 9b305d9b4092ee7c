//! Text, on the plain driver and through a text buffer.

mod buffer;
mod everyday;
mod kept;
mod own_characters;
mod reading;
mod rules;
mod scrolling;
mod styles;
