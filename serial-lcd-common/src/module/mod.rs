//! What a driver crate supplies: the traits of its module, the context that they work on, commands and buffers.

pub mod buffer;
pub mod command;
pub mod context;
pub mod control;
pub mod exchange;
pub mod interface;
mod macros;
pub mod printer;
#[cfg(feature = "nb")]
pub mod queue;
pub mod screen_state;
pub mod settings;
pub mod start;
pub mod text_view;
pub mod updater;
pub mod wiring;
