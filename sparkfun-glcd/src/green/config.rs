//! The options of the driver for Green's firmware.

use serial_lcd_common::kit::{Settings, TwoWay, Wiring, WriteOnly, config_options};

use super::timing::Timing;
use crate::config::{Baud, Panel};

/// The driver's options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config<S, W = WriteOnly> {
    panel: S,
    wiring: W,
    pub(crate) settings: Settings,
    pub(crate) baud: Baud,
    pub(crate) timing: Option<Timing>,
    pub(crate) scrolls: bool,
}

impl<S: Panel> Config<S, WriteOnly> {
    /// The options for a backpack whose TX is not connected, at 115200 baud, with a margin of 10%.
    pub const fn new(panel: S) -> Self {
        Self::wired(panel, WriteOnly)
    }

    /// Says that the backpack's stored scroll setting is on, as it is unless another program has changed it.
    ///
    /// A scrolling `TextBuffer` on the 160x128 then lets the firmware move the rows up, which is about five times
    /// quicker. If the setting is off after all, the rows come out wrong. The driver never writes the setting, and
    /// with [`two_way`](Config::two_way) it asks the backpack instead.
    #[must_use]
    pub const fn with_firmware_scrolling(mut self) -> Self {
        self.scrolls = true;
        self
    }
}

impl<S: Panel> Config<S, TwoWay> {
    /// The options for a backpack whose TX is connected, at 115200 baud, with a margin of 10%.
    /// The port must be able to read.
    ///
    /// `init` is then quicker, and fails if there is no answer or if the backpack's panel is not `panel`.
    pub const fn two_way(panel: S) -> Self {
        Self::wired(panel, TwoWay)
    }
}

impl<S: Panel, W: Wiring> Config<S, W> {
    const fn wired(panel: S, wiring: W) -> Self {
        Self {
            panel,
            wiring,
            settings: Settings::DEFAULT,
            baud: Baud::B115200,
            timing: None,
            scrolls: false,
        }
    }

    config_options!(Baud, Timing);
}

impl<S: Panel + Default, W: Wiring + Default> Default for Config<S, W> {
    fn default() -> Self {
        Self::wired(S::default(), W::default())
    }
}
