//! Jon Green's firmware 1.38, as measured on its published image.

mod commands;
mod draw;
mod settings;
mod shapes;
mod terminal;
mod times;

pub use commands::Green;
