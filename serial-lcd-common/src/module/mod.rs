//! What a driver crate supplies: the traits of its module and of its commands, and macros that write its repetitive parts.

mod command;
mod control;
mod grid;
mod interface;
mod macros;
mod printer;
mod updater;
mod wiring;

pub use command::{Command, TextEdit};
pub use control::{Control, Next};
pub use grid::TextGrid;
pub use interface::Module;
pub use printer::Printer;
pub use updater::{TextCosts, Updater};
pub use wiring::{TwoWay, Wiring, WriteOnly};
