//! The module's screen and baud rates, and the driver's options.

use serial_lcd_common::api::Margin;
use serial_lcd_common::kit::{Settings, Symbol, baud_rates, config_options, glyph_slot};

use crate::timing::Timing;

baud_rates! {
    /// Only version 1 of the module has this rate.
    B2400 = 2400,
    /// The default.
    B9600 = 9600,
}

/// The screen, as the parameter of `Position`, `Frames` and `TextBuffer`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel120x32;

serial_lcd_common::screen_size!(Panel120x32, 120, 32);
// The user's 64 glyphs have the codes from 128 up.
fn own_symbol(code: u16) -> Option<Symbol> {
    glyph_slot(code, 64).map(|slot| Symbol(128 + slot))
}

// The font's codes need all 8 bits of a symbol, so a text buffer keeps each cell's highlight in an extra bit.
serial_lcd_common::text_grid!(Panel120x32, 20, 4, own_symbol, extra_bits: 1);

/// The driver's options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config {
    pub(crate) settings: Settings,
    pub(crate) baud: Baud,
    pub(crate) timing: Option<Timing>,
}

impl Config {
    /// The options for 9600 baud. No margin is added, as every time in the table is assumed and already includes one.
    pub const fn new() -> Self {
        let settings = Settings { margin: Margin::from_percent(0), ..Settings::DEFAULT };
        Self { settings, baud: Baud::B9600, timing: None }
    }

    config_options!(Baud, Timing);
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}
