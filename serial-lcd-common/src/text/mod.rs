//! Text: the rules that all four modules share, the commands that apply them, and the text buffer.

pub mod buffer;
pub mod cells;
mod changes;
pub mod characters;
pub mod commands;
pub mod editor;
#[cfg(any(feature = "async", feature = "nb"))]
pub mod formatted;
#[cfg(feature = "fallbacks")]
mod look_alike;
mod plan;
pub mod print;
pub mod rules;
mod scroll;
