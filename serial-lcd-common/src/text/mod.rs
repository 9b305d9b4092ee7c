//! Text: the rules and commands that all four modules share, glyph tables, bars, word wrap and the text buffer.

mod bar;
mod buffer;
pub mod cells;
mod changes;
mod characters;
mod commands;
mod editor;
#[cfg(any(feature = "async", feature = "nb"))]
mod formatted;
pub mod glyphs;
#[cfg(feature = "fallbacks")]
mod look_alike;
mod own_characters;
mod plan;
mod print;
mod rules;
mod runs;
mod wrap;

pub use bar::Bar;
#[cfg(feature = "graphics")]
pub use changes::Hole;
pub use commands::{Clear, ClearToEndOfRow, SetCursor};
#[cfg(any(feature = "async", feature = "nb"))]
pub use formatted::Formatted;
pub use {
    buffer::TextBuffer, characters::Characters, editor::Editor, print::Print, runs::Runs,
    wrap::wrap_words,
};
