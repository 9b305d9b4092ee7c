//! The backpack's panels, firmwares and baud rates, the default time table for each, and the driver's options.

use serial_lcd_common::api::Margin;
use serial_lcd_common::kit::{Settings, Size, TextGrid, baud_rates, config_options};

use crate::timing::Timing;

baud_rates! {
    B4800 = 4800,
    B9600 = 9600,
    B19200 = 19200,
    B38400 = 38400,
    B57600 = 57600,
    /// The factory setting, and the default.
    B115200 = 115200,
}

/// One of the two panels that the backpack drives.
pub trait Panel: Size + TextGrid + 'static {
    /// The 2013 firmware's times on this panel.
    const TIMING: Timing;
}

/// The 128x64 panel: 21 columns and 8 rows of text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel128x64;

/// The 160x128 panel: 26 columns and 16 rows of text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel160x128;

serial_lcd_common::screen_size!(Panel128x64, 128, 64);
serial_lcd_common::screen_size!(Panel160x128, 160, 128);
serial_lcd_common::text_grid!(Panel128x64, 21, 8, |_| None);
serial_lcd_common::text_grid!(Panel160x128, 26, 16, |_| None);

impl Panel for Panel128x64 {
    const TIMING: Timing = Timing::SMALL_PANEL;
}

impl Panel for Panel160x128 {
    const TIMING: Timing = Timing::LARGE_PANEL;
}

/// The firmware on the backpack. If the picture is upside down, the backpack has the other firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Firmware {
    /// The firmware that has been shipped since 2013.
    #[default]
    V2013,
    /// The original firmware. The driver avoids its faults, but this firmware is two to four times slower.
    V2009,
}

impl Timing {
    /// The default table for the panel `S`.
    ///
    /// The 2009 firmware's table is 13% above what was measured. A dimmed backlight slows that firmware by
    /// 13%, and the stored backlight level cannot be read.
    #[inline(always)]
    pub const fn of<S: Panel>(firmware: Firmware) -> Self {
        match firmware {
            Firmware::V2013 => S::TIMING,
            Firmware::V2009 => {
                const {
                    let measured = if S::HEIGHT == 64 {
                        Self::SMALL_PANEL_2009
                    } else {
                        Self::LARGE_PANEL_2009
                    };
                    measured.with_margin(Margin::from_percent(13))
                }
            }
        }
    }
}

/// The driver's options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config<S> {
    panel: S,
    pub(crate) settings: Settings,
    pub(crate) baud: Baud,
    pub(crate) timing: Option<Timing>,
    pub(crate) firmware: Firmware,
}

impl<S: Panel> Config<S> {
    /// The options for `panel` with the 2013 firmware at 115200 baud, with a margin of 10%.
    pub const fn new(panel: S) -> Self {
        Self {
            panel,
            settings: Settings::DEFAULT,
            baud: Baud::B115200,
            timing: None,
            firmware: Firmware::V2013,
        }
    }

    /// The firmware on the backpack.
    #[must_use]
    pub const fn with_firmware(mut self, firmware: Firmware) -> Self {
        self.firmware = firmware;
        self
    }

    config_options!(Baud, Timing);
}

impl<S: Panel + Default> Default for Config<S> {
    fn default() -> Self {
        Self::new(S::default())
    }
}
