//! What a driver crate supplies: the module trait, the context that it works on, commands and buffers.

pub mod buffer;
pub mod command;
pub mod context;
pub mod exchange;
pub mod interface;
mod macros;
#[cfg(feature = "nb")]
pub mod queue;
pub mod screen_state;
pub mod settings;
pub mod start;
pub mod text_view;
pub mod wiring;
