//! Everything that the module can do, to pass to `send`. Cells are counted from 0 at the top left.

mod cursor;
mod screen;
mod sound;

pub use cursor::{CursorDown, CursorLeft, CursorRight, MoveTo};
pub use screen::{Backlight, DefineGlyph, DisplayMode, RawChar, ShowGlyph};
pub use serial_lcd_common::kit::{Clear, Print};
pub(crate) use sound::Speaker;
pub use sound::{Length, Note, Pitch, Tune};

pub use crate::glyph::{Glyph, Slot};
