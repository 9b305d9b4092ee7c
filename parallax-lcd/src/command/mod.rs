//! Everything that the module can do, to pass to `send`. Cells are counted from 0 at the top left.

mod cursor;
#[cfg(feature = "nb")]
mod queue;
mod screen;
mod sound;

pub use cursor::{CursorDown, CursorLeft, CursorRight, MoveTo};
pub use screen::{DefineGlyph, RawChar, ShowGlyph};
pub use serial_lcd_common::kit::{Clear, ClearToEndOfRow, Glyph, Print, SetCursor};
pub use sound::{Length, Note, Pitch, Tune};

pub use crate::glyph::Slot;
pub use crate::protocol::{Backlight, DisplayMode};
