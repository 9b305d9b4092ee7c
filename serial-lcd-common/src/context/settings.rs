//! The part of a `Config` that is the same in every driver crate.

use crate::units::{Backlog, Margin, Micros, Replacement};
use crate::wire::HalSettings;

/// The options that every module has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Settings {
    /// The properties of the HAL's port and delay.
    pub hal: HalSettings,
    /// See [`Margin`].
    pub margin: Margin,
    /// See [`Replacement`].
    pub replacement: Replacement,
}

impl Settings {
    /// Every option at its default.
    pub const DEFAULT: Self = Self {
        hal: HalSettings {
            backlog: Backlog::DEFAULT,
            slack: Micros::ZERO,
            dma: false,
            port_capacity: None,
        },
        margin: Margin::DEFAULT,
        replacement: Replacement::DEFAULT,
    };
}
