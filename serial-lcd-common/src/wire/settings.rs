//! What the user has said of the HAL's port and delay.

use core::num::NonZeroU16;

use crate::units::{Backlog, Micros};

/// The properties of a HAL's port and delay that the link allows for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct HalSettings {
    /// See [`Backlog`].
    pub backlog: Backlog,
    /// The time added to every wait.
    pub slack: Micros,
    /// Whether a write that is dropped or fails may have sent some of its bytes.
    pub dma: bool,
    /// The most bytes that may be written between two flushes, if there is a limit.
    pub port_capacity: Option<NonZeroU16>,
}
