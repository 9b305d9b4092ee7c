//! From the user's text to the character in each cell of the screen. Nothing here knows of a driver or does any I/O.

pub mod emulator;
mod escapes;
pub mod layout;
pub mod line;
pub mod stand_in;
pub mod terminal;
pub mod view;
