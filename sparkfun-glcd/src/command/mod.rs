//! Everything that the backpack can do, to pass to `send`. Coordinates start at the top left.
//!
//! A command with "store" in its name writes the backpack's EEPROM, which is good for 100,000 writes.

mod cursor;
#[cfg(feature = "nb")]
mod queue;
mod settings;
mod shapes;
mod sprite;

pub use cursor::{Backspace, Locate, MoveTo, RawChar};
pub use serial_lcd_common::kit::{Clear, ClearToEndOfRow, Ink, Print, SetCursor};
pub use settings::{
    ResetStoredBaud, RunDemo, StoreBacklight, StoreBaud, ToggleStoredReverse, ToggleStoredSplash,
};
pub use shapes::{Circle, EraseBlock, Line, Outline, Pixel};
pub use sprite::{Sprite, SpriteAngle, SpriteIndex};
