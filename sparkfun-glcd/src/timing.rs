//! The time tables. "Measured" is in a simulated ATmega168: on the published 2013 image, or on a
//! build of the 2009 firmware's source.
//!
//! In a stream, the 2013 firmware takes 6 µs more to receive the next byte and to take it out of its buffer. Its table
//! allows for that in every command that can outlast two bytes. The other commands, such as a pixel outside column 127,
//! have ended by then anyway. If their times had the 6 µs as well as the default margin, the driver would flush and wait
//! after each pixel.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Size, Stroke, timing_table};

timing_table! {
    /// From power-up until the backpack listens. Measured.
    power_up,
    /// Each pixel on the screen that a command touches. Measured.
    pixel,
    /// The extra time for each pixel that a command touches in column 127. Measured.
    column_127,
    /// Each pixel off the screen that a command touches. Measured.
    off_screen_pixel,
    /// Set X, set Y, and the fixed part of a pixel command. A new line takes this four times. Measured.
    trivial,
    /// The fixed part of a line or circle.
    /// A box takes this time for each side, and an erase-block takes three quarters of this time. Measured.
    shape,
    /// A character or a backspace. Measured.
    character,
    /// Clearing the screen. Measured.
    clear,
    /// Storing a setting in EEPROM. The write itself is from the ATmega168 datasheet.
    store,
    /// The built-in demo. Measured. This time is not used for the 2009 firmware, whose demo the driver ends.
    demo,
}

impl Timing {
    pub(crate) const SMALL_PANEL: Self = Self {
        power_up: Micros::from_millis(1190),
        pixel: Micros(139),
        column_127: Micros(23),
        off_screen_pixel: Micros(4),
        trivial: Micros(11),
        shape: Micros(27),
        character: Micros(5600),
        clear: Micros(21_400),
        store: Micros(3425),
        demo: Micros::from_millis(83_000),
    };

    pub(crate) const LARGE_PANEL: Self = Self {
        power_up: Micros::from_millis(1130),
        pixel: Micros(50),
        column_127: Micros::ZERO,
        character: Micros(2100),
        clear: Micros(56_600),
        demo: Micros::from_millis(160_000),
        ..Self::SMALL_PANEL
    };

    /// `pixel` is the time for a pixel of a horizontal line, the slowest kind. `character` allows for 24 lit pixels.
    pub(crate) const SMALL_PANEL_2009: Self = Self {
        power_up: Micros::from_millis(2120),
        pixel: Micros(393),
        column_127: Micros::ZERO,
        off_screen_pixel: Micros(10),
        trivial: Micros(10),
        shape: Micros(425),
        character: Micros(27_500),
        clear: Micros(41_800),
        store: Micros(3400),
        demo: Micros::ZERO,
    };

    pub(crate) const LARGE_PANEL_2009: Self = Self {
        power_up: Micros::from_millis(2240),
        pixel: Micros(83),
        shape: Micros(55),
        character: Micros(4340),
        clear: Micros(73_000),
        ..Self::SMALL_PANEL_2009
    };

    /// The time of the longest command but the demo: an erase-block from the top left whose other corner is filler.
    pub(crate) fn longest_erase<S: Size>(&self) -> Micros {
        let on_screen = self.pixel.times(u16::from(S::WIDTH) * u16::from(S::HEIGHT));
        on_screen + self.off_screen_pixel.times(128 * 128)
    }

    /// The time to touch the pixels of `stroke`, without the command's fixed part.
    pub(crate) fn pixels(&self, stroke: Stroke) -> Micros {
        let crosses_127 = (stroke.from.x..=stroke.to.x).contains(&127);
        let slow = if crosses_127 { stroke.height() } else { 0 };
        self.pixel.times(stroke.pixels()) + self.column_127.times(slow.into())
    }
}
