//! The three models, their baud rates, and the driver's options.

use core::fmt::Debug;
use core::hash::Hash;

use serial_lcd_common::kit::{Settings, Symbol, TextGrid, baud_rates, config_options, glyph_slot};

use crate::timing::Timing;

baud_rates! {
    /// SW1 on, SW2 off.
    B2400 = 2400,
    /// SW1 off, SW2 on.
    B9600 = 9600,
    /// Both switches on. The default.
    B19200 = 19200,
}

/// One of the three models.
pub trait Model: Copy + Debug + Eq + Hash + TextGrid {
    /// The number of cells across the screen.
    const COLUMNS: u8;
    /// The number of cells down the screen.
    const ROWS: u8;
    /// An array with a byte for each cell.
    #[doc(hidden)]
    type Codes: AsRef<[u8]> + AsMut<[u8]> + Clone + Debug + Eq;
    /// The `Codes` array with every byte zero.
    #[doc(hidden)]
    const ZERO_CODES: Self::Codes;
}

/// A model that has a backlight.
pub trait Backlit: Model {}

/// The symbols outside ASCII. The font has a yen sign at the code of a backslash, and a custom
/// glyph's symbol is the number of its slot.
fn own_symbol(code: u16) -> Option<Symbol> {
    if code == 0xA5 { Some(Symbol::raw(0x5C)) } else { glyph_slot(code, 8).map(Symbol) }
}

macro_rules! model {
    ($(#[$doc:meta])* $name:ident, $columns:literal, $rows:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Model for $name {
            const COLUMNS: u8 = $columns;
            const ROWS: u8 = $rows;
            type Codes = [u8; $columns * $rows];
            const ZERO_CODES: Self::Codes = [0; $columns * $rows];
        }

        serial_lcd_common::text_grid!($name, $columns, $rows, own_symbol);
    };
}

model! {
    /// 2 rows of 16, with no backlight.
    Model27976, 16, 2
}
model! {
    /// 2 rows of 16, backlit.
    Model27977, 16, 2
}
model! {
    /// 4 rows of 20, backlit.
    Model27979, 20, 4
}

impl Backlit for Model27977 {}
impl Backlit for Model27979 {}

/// The driver's options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config<M> {
    model: M,
    pub(crate) settings: Settings,
    pub(crate) baud: Baud,
    pub(crate) timing: Option<Timing>,
}

impl<M: Model> Config<M> {
    /// The options for `model` at 19200 baud, with a margin of 10%.
    pub const fn new(model: M) -> Self {
        Self { model, settings: Settings::DEFAULT, baud: Baud::B19200, timing: None }
    }

    config_options!(Baud, Timing);
}

impl<M: Model + Default> Default for Config<M> {
    fn default() -> Self {
        Self::new(M::default())
    }
}
