//! The time table. The vendor documents no execution time, so all of it is assumed.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::timing_table;

timing_table! {
    /// From power-up until the module listens. Assumed.
    power_up,
    /// A character in the small font; the larger fonts take 2 or 4 times this. Assumed to keep up with 9600 baud.
    character,
    /// A point or a byte write. Assumed.
    point,
    /// Each pixel of a line. Assumed.
    line_pixel,
    /// Clearing, reversing rows, and the end of a download. Assumed.
    clear,
    /// Showing a stored page. Assumed.
    recall,
    /// Storing a page or the configuration. Assumed; published clients wait this long.
    store,
}

impl Timing {
    /// The default table.
    pub const DEFAULT: Self = Self {
        power_up: Micros::from_millis(1000),
        character: Micros(1042),
        point: Micros::from_millis(2),
        line_pixel: Micros(500),
        clear: Micros::from_millis(30),
        recall: Micros::from_millis(250),
        store: Micros::from_millis(1000),
    };
}
