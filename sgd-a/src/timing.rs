//! The time table. Commands that are not in it are assumed to keep up with the line.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::timing_table;

timing_table! {
    /// From power-up until the module listens. Assumed.
    power_up,
    /// A line. From the datasheet.
    line,
    /// Clearing the screen. From the datasheet.
    clear,
    /// Reading a byte of EEPROM. From the datasheet.
    eeprom_read,
    /// Writing a byte of EEPROM. From the datasheet.
    eeprom_write,
    /// One step of a tone's duration. From the datasheet.
    tone_tick,
    /// The longest tone that the firmware plays; longer tones are refused. The default is the module's own limit.
    ///
    /// `init` must wait for any tone that began before the host was reset, so a lower value makes `init` quicker.
    longest_tone,
    /// How long past its due time an answer is waited for. Assumed.
    answer,
    /// How long an answer that was given up on may still take to arrive. Assumed.
    late_answer,
}

impl Timing {
    /// The default table.
    pub const DEFAULT: Self = Self {
        power_up: Micros::from_millis(200),
        line: Micros::from_millis(40),
        clear: Micros::from_millis(61),
        eeprom_read: Micros(1500),
        eeprom_write: Micros(6500),
        tone_tick: Micros(8100),
        longest_tone: Micros(8100 * 255),
        answer: Micros::from_millis(40),
        late_answer: Micros::from_millis(250),
    };

    /// The longest that any one command keeps the module busy.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub(crate) fn longest_command(&self) -> Micros {
        self.longest_tone.max(self.clear).max(self.line)
    }
}
