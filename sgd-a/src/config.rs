//! The module's screen and baud rate, and the driver's options, which include two points that the manual leaves open.

use serial_lcd_common::kit::{
    Settings, Symbol, TwoWay, Wiring, WriteOnly, baud_rates, config_options,
};

use crate::timing::Timing;

baud_rates! {
    /// The module has no other rate.
    B9600 = 9600,
}

/// The screen, as the parameter of `Position`, `Frames` and `TextBuffer`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel84x48;

serial_lcd_common::screen_size!(Panel84x48, 84, 48);
serial_lcd_common::text_grid!(Panel84x48, 14, 6, own_symbol);

/// The font's characters outside ASCII: the micro sign, also for Greek mu, and n and N with a tilde.
fn own_symbol(code: u16) -> Option<Symbol> {
    match code {
        0xB5 | 0x3BC => Some(Symbol(230)),
        0xF1 => Some(Symbol(164)),
        0xD1 => Some(Symbol(165)),
        _ => None,
    }
}

/// Which end of a bitmap byte the module shows on top. The driver's own API always has bit 0 on top.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BitOrder {
    /// Bit 0 is on top. Assumed, as on the usual 84x48 glass.
    #[default]
    Bit0OnTop,
    /// Bit 7 is on top. Choose this if each band of 8 rows is upside down.
    Bit7OnTop,
}

/// The order of the tone command's arguments, on which the manual contradicts itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ToneOrder {
    /// The order in the manual's worked example.
    #[default]
    DurationFirst,
    /// The order in the manual's syntax line. Choose this if tones have the wrong pitch and length.
    DurationLast,
}

/// The driver's options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config<W = TwoWay> {
    wiring: W,
    pub(crate) settings: Settings,
    pub(crate) baud: Baud,
    pub(crate) timing: Option<Timing>,
    pub(crate) bit_order: BitOrder,
    pub(crate) tone_order: ToneOrder,
}

impl Config<TwoWay> {
    /// The options for a module with both data lines connected, with a margin of 10%. The port must be able to read.
    pub const fn new() -> Self {
        Self::wired(TwoWay)
    }
}

impl Config<WriteOnly> {
    /// The options for a module whose Tx is not connected. Reads and pings then do not compile.
    pub const fn write_only() -> Self {
        Self::wired(WriteOnly)
    }
}

impl<W: Wiring> Config<W> {
    const fn wired(wiring: W) -> Self {
        Self {
            wiring,
            settings: Settings::DEFAULT,
            baud: Baud::B9600,
            timing: None,
            bit_order: BitOrder::Bit0OnTop,
            tone_order: ToneOrder::DurationFirst,
        }
    }

    /// Which end of a bitmap byte the module shows on top.
    #[must_use]
    pub const fn with_bit_order(mut self, bit_order: BitOrder) -> Self {
        self.bit_order = bit_order;
        self
    }

    /// The order of the tone command's arguments.
    #[must_use]
    pub const fn with_tone_order(mut self, tone_order: ToneOrder) -> Self {
        self.tone_order = tone_order;
        self
    }

    config_options!(Baud, Timing);
}

impl<W: Wiring + Default> Default for Config<W> {
    fn default() -> Self {
        Self::wired(W::default())
    }
}
