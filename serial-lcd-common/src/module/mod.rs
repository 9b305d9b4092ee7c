//! What a driver crate supplies: the traits of its module, the context that they work on, commands and buffers.

mod buffer;
mod command;
mod context;
mod control;
pub mod exchange;
mod glyph_tables;
mod grid;
mod interface;
mod macros;
mod printer;
#[cfg(feature = "nb")]
mod queue;
mod screen_state;
mod settings;
mod start;
mod text_view;
mod updater;
mod wiring;

pub use buffer::{Buffer, Unbuffered};
pub use command::{Command, TextEdit};
pub use context::Context;
pub use control::{Control, Next};
pub(crate) use glyph_tables::{GlyphTables, Tables};
pub use grid::TextGrid;
pub use interface::Module;
pub use printer::Printer;
#[cfg(feature = "nb")]
pub use queue::{Queue, Queued};
pub use screen_state::ScreenState;
pub use settings::Settings;
pub use start::Start;

pub(crate) use text_view::{Editing, Scroller, TextView};
pub use updater::{TextCosts, Updater};
pub use wiring::{TwoWay, Wiring, WriteOnly};
