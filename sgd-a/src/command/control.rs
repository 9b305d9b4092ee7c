//! Commands for the module itself.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, TwoWay, Wiring, bounded};

use crate::exchange;
use crate::module::{Cx, Module};

bounded! {
    /// Sets the contrast. Most units adjust it themselves, and ignore this.
    SetContrast: Contrast in 0..=127
}

impl<W: Wiring> Command<Module<W>> for SetContrast {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        cx.link.bytes([b'C', self.0]);
        cx.module.contrast = Some(self.0);
        Step::DONE
    }
}

/// Shows the firmware's release on the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ShowFirmware;

impl<W: Wiring> Command<Module<W>> for ShowFirmware {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        cx.link.byte(b'F');
        cx.module.astray = true;
        Step::DONE
    }
}

/// Checks that the module answers. It tries 8 times, and then fails with `Error::Timeout`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ping;

impl Command<Module<TwoWay>> for Ping {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<TwoWay>) -> Step {
        exchange::ping(cx)
    }
}

/// Puts the module to sleep, with its picture. The driver wakes it before the next command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sleep;

impl<W: Wiring> Command<Module<W>> for Sleep {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        cx.link.byte(b'Z');
        cx.module.asleep = true;
        Step::DONE
    }
}
