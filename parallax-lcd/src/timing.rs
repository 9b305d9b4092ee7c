//! The time table. The manual asks for no other wait.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::timing_table;

timing_table! {
    /// From power-up until the module listens. From the datasheet.
    power_up,
    /// Clearing the screen. From the datasheet.
    clear,
}

impl Timing {
    /// The default table.
    pub const DEFAULT: Self =
        Self { power_up: Micros::from_millis(100), clear: Micros::from_millis(5) };
}
