//! The time table. "Measured" is on the published image in a simulated ATmega168.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::timing_table;

use super::modes::Font;
use crate::config::Panel;

timing_table! {
    /// From power-up until the splash screen is drawn. Measured.
    power_up,
    /// A character of the default font, whose top is on a pixel row that is a multiple of 8. Measured.
    character,
    /// A character of the default font, whose top is on any other pixel row. Measured.
    /// A character of the small font gets its measured share of this time.
    slow_character,
    /// Clearing the screen. Measured.
    clear,
    /// Changing between normal and reverse video. Measured.
    video,
    /// Storing a byte in EEPROM. Measured.
    store,
    /// How long `init` waits for a command that may be under way.
    /// The slowest command that the driver sends is measured at 242 ms.
    longest_command,
    /// How long past its due time an answer is waited for. This allows for the host's port, not for the firmware.
    answer,
    /// How long an answer that was given up on may still take to arrive.
    /// This allows for the host's port, not for the firmware.
    late_answer,
    /// The time of a drawing whose measured formula gives 1024 µs; every drawing's time is scaled by it.
    /// A slower display controller needs a larger `Margin`, which applies to this time too.
    drawing_unit,
}

/// Whether `S` is the 128x64 panel.
pub const fn is_small<S: Panel>() -> bool {
    S::HEIGHT == 64
}

/// Picks the figure for the panel `S`.
pub const fn either<S: Panel>(small: u32, large: u32) -> u32 {
    if is_small::<S>() { small } else { large }
}

impl Timing {
    /// The default table for the panel `S`.
    pub const fn of<S: Panel>() -> Self {
        Self {
            power_up: Micros(either::<S>(139_000, 126_000)),
            character: Micros(either::<S>(212, 1400)),
            slow_character: Micros(either::<S>(800, 1400)),
            clear: Micros(either::<S>(7620, 14_800)),
            video: Micros(either::<S>(29_835, 25_200)),
            store: Micros(3400),
            longest_command: Micros::from_millis(500),
            answer: Micros::from_millis(40),
            late_answer: Micros::from_millis(250),
            drawing_unit: Micros(1024),
        }
    }

    /// The time of a character whose top is on pixel row `y`.
    /// The small panel is slower if the character reaches into a second page.
    pub(crate) fn character_at<S: Panel>(&self, font: Font, y: u8) -> Micros {
        let eighths = match (font, y % 8) {
            (Font::Normal, 0) => return self.character,
            (Font::Normal, _) => 8,
            (Font::Small, 0..=2) => either::<S>(3, 5),
            (Font::Small, _) => either::<S>(6, 5),
        };
        Micros(self.slow_character.times(eighths as u16).0 / 8)
    }

    /// The time to allow for a drawing whose formula gives `formula` microseconds, which must be at most a second.
    #[inline(never)]
    pub(crate) fn drawing(&self, formula: u32) -> Micros {
        Micros(self.drawing_unit.times(formula.div_ceil(16) as u16).0 / 64)
    }
}
