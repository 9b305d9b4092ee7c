//! The trait that ties together what a driver crate supplies for its module.

use super::{Command, Control, TextGrid, Updater, Wiring};
use crate::context::Context;

// Each driver crate implements this with `Control`, `Printer` and `Updater`. A method of those traits runs within one step,
// so whatever it queues has to fit in the `ByteQueue` with the rest of that step's bytes.
/// One kind of module. Each driver crate has such a type, which it calls `Module`.
pub trait Module: Control + Updater {
    /// The crate's `Config`.
    type Config;

    /// Whether the driver reads the module's answers.
    type Wiring: Wiring;

    /// The module's panel or model.
    type Grid: TextGrid;

    /// The crate's `MoveTo`.
    type MoveTo: Command<Self>;

    /// The crate's `RawChar`.
    type RawChar: Command<Self>;

    /// The configured rate, in bits a second.
    #[doc(hidden)]
    fn baud(config: &Self::Config) -> u32;

    /// The state of a new driver.
    #[doc(hidden)]
    fn context(config: Self::Config) -> Context<Self>;
}
