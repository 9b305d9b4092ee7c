//! From the user's text to the character in each cell of the screen. Nothing here knows of a driver or does any I/O.

mod escapes;
pub mod layout;
pub mod line;
pub mod view;
