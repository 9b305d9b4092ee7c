//! Commands that set the contrast, show the firmware's release, ping the module and put it to sleep.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, TwoWay, Wiring, bounded};

use crate::protocol::Instruction;
use crate::question;
use crate::state::{Cx, Module, send, sleep};

bounded! {
    /// Sets the contrast. Most units adjust it themselves, and ignore this.
    SetContrast: Contrast in 0..=127
}

impl<W: Wiring> Command<Module<W>> for SetContrast {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        send(cx, Instruction::Contrast(self.0));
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
        send(cx, Instruction::ShowFirmware);
        cx.module.needs_sync = true;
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
        question::ping(cx)
    }
}

/// Puts the module to sleep, keeping its picture.
/// The driver wakes it before the next command, and `restore` leaves it asleep.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sleep;

impl<W: Wiring> Command<Module<W>> for Sleep {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        sleep(cx);
        Step::DONE
    }
}
