//! Text: the rules that all four modules share, the commands that apply them, and the text buffer.

pub mod buffer;
mod cells;
pub mod commands;
#[cfg(any(feature = "async", feature = "nb"))]
pub mod formatted;
pub mod grid;
#[cfg(feature = "fallbacks")]
mod look_alike;
mod plan;
pub mod print;
pub mod rules;
mod scroll;
pub mod symbol;
