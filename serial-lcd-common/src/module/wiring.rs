//! Whether a module can answer.

use core::fmt::Debug;
use core::hash::Hash;

/// Whether the module's Tx line is connected.
pub trait Wiring: Copy + Debug + Eq + Hash {
    /// Whether the driver can read the module's answers.
    const ANSWERS: bool;
}

/// Only the module's Rx line is connected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteOnly;

/// Both of the module's data lines are connected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TwoWay;

impl Wiring for WriteOnly {
    const ANSWERS: bool = false;
}

impl Wiring for TwoWay {
    const ANSWERS: bool = true;
}
