//! Text: the rules that all four modules share, the commands that apply them, and the text buffer.

pub mod buffer;
mod cells;
pub mod commands;
#[cfg(any(feature = "async", feature = "nb"))]
pub mod formatted;
#[cfg(feature = "fallbacks")]
pub mod look_alike;
mod plan;
pub mod print;
pub mod rules;
mod scroll;
