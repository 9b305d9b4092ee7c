//! Jon Green's firmware 1.38, as measured on its published image.

mod bitblt;
mod commands;
mod draw;
mod path;
mod settings;
mod shapes;
mod small_text;
mod sprites;
mod terminal;
mod times;

pub use commands::Green;
