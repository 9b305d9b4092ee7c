//! Everything that the module can do, to pass to `send`. Coordinates start at the top left.
//!
//! A command with "store" or "overwrite" in its name writes the module's flash memory.

mod cursor;
mod memory;
mod shapes;
mod style;

pub use cursor::{Backspace, CursorDown, CursorUp, Home, MoveTo, Tab};
pub use memory::{Download, FontPage, OverwriteFont, RecallPage, StoreConfig, StorePage};
pub use serial_lcd_common::kit::{Clear, Ink, Print};
pub use shapes::{Line, LineTo, Pixel, ReverseRows, SetInk, SetMode, WriteByte};
pub use style::{Backlight, Inverse, RawChar, RightAligned, SetFont};

pub use crate::modes::{Font, Mode};
