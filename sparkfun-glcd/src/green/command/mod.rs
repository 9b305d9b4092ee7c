//! The commands that only Green's firmware has, to pass to `send`.
//!
//! The commands of [`crate::command`] work too, with the same pixels, apart from `Sprite` and `ResetStoredBaud`.
//! A command with "store" in its name writes the backpack's EEPROM.

/// Gives a drawing command its `with_mode`, which sets the given field.
macro_rules! with_mode {
    ($($field:ident).+) => {
        /// Sets how the drawing combines with the screen; `Mode::Copy` by default.
        #[must_use]
        pub const fn with_mode(mut self, mode: Mode) -> Self {
            self.$($field).+ = mode;
            self
        }
    };
}

mod bitmap;
mod paths;
mod query;
#[cfg(feature = "nb")]
mod queue;
mod settings;
mod shapes;
mod sprite;
mod stock;

pub use bitmap::Bitmap;
pub use paths::{Polygon, Polyline};
pub use query::{PanelSize, Ping, ReadPanel, ReadVersion, Version};
#[cfg(feature = "graphics")]
pub use serial_lcd_common::kit::Paged;
pub use settings::{Inverse, SetBacklight, SetFont};
pub use shapes::{Fill, QuickCircle, RoundedBox};
pub use sprite::{DrawSprite, LoadSprite, StoreSprite};

pub use super::modes::{Font, Mode, Video};
