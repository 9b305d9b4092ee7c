//! Everything that the module can do, to pass to `send`. Coordinates start at the top left.
//!
//! A command with "store" or "overwrite" in its name writes the module's flash memory.

mod cursor;
mod field;
mod memory;
#[cfg(feature = "nb")]
mod queue;
mod shapes;
mod style;

pub use cursor::{Backspace, CursorDown, CursorUp, Home, MoveTo, Tab};
pub use field::RightAligned;
pub use memory::{Download, FontPage, OverwriteFont, RecallPage, StoreConfig, StorePage};
pub use serial_lcd_common::kit::{Clear, ClearToEndOfRow, Ink, Print, SetCursor};
pub use shapes::{Line, LineTo, Pixel, ReverseRows, SetInk, SetMode, WriteByte};
pub use style::{Backlight, Inverse, RawChar, SetFont, Slot};

pub use crate::modes::{Font, Mode};
#[cfg(feature = "graphics")]
pub use serial_lcd_common::kit::Paged;
