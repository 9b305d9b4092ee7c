//! Commands for the stored settings, and the demo.

use serial_lcd_common::api::{Command, Micros};
use serial_lcd_common::kit::{ScreenState, Step, bounded};

use crate::config::{Baud, Panel};
use crate::protocol::{FILLER, Instruction};
use crate::state::{Corner, Cx, Module, send, store_backlight};

bounded! {
    /// Sets the backlight, in percent, for good. On the stock firmware, the level last sent is not sent again.
    ///
    /// Each change wears the EEPROM, so do not use this command to fade the backlight.
    StoreBacklight: Brightness in 0..=100
}

impl<S: Panel> Command<Module<S>> for StoreBacklight {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        if cx.module.backlight != Some(self.0) {
            store_backlight(cx, self.0);
        }
        Step::DONE
    }
}

/// Changes the backpack's baud rate, for good.
///
/// `send` returns once the command has left the port and the backpack has switched. Switch the
/// host's port then, through `port_mut`, before any other call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StoreBaud(pub Baud);

impl<S: Panel> Command<Module<S>> for StoreBaud {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        send(cx, Instruction::StoreBaud(self.0 as u8));
        cx.link.change_rate(&mut cx.queue, self.0.byte_time());
        Step::DONE
    }
}

/// Recovers a backpack whose baud rate is forgotten, by making it 115200 again.
///
/// Set the host's port to 115200, and power the backpack up while this runs: any byte in the backpack's
/// first second resets the rate. Call `init` afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ResetStoredBaud {
    left: Micros,
}

impl ResetStoredBaud {
    const INTERVAL: Micros = Micros::from_millis(100);

    /// Sends a harmless byte ten times a second, for `window`.
    pub const fn during(window: Micros) -> Self {
        Self { left: window }
    }
}

impl<S: Panel> Command<Module<S>> for ResetStoredBaud {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        // Until `init`, the 2009 firmware's count of bytes is not known, so no repair of its corner pixel may follow.
        cx.module.v2009.corner = Corner::Off;
        cx.queue.byte(FILLER).takes(Self::INTERVAL);
        cx.link.change_rate(&mut cx.queue, Baud::B115200.byte_time());
        self.left = self.left - Self::INTERVAL;
        Step::done_if(self.left == Micros::ZERO)
    }
}

/// Swaps light and dark, for good, and clears the screen. The setting cannot be read back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ToggleStoredReverse;

impl<S: Panel> Command<Module<S>> for ToggleStoredReverse {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        send(cx, Instruction::ToggleReverse);
        cx.module.cursor.cleared();
        cx.text_state.moved();
        cx.screen = ScreenState::BLANK;
        Step::DONE
    }
}

/// Turns the logo at start-up off or on, for good. The setting cannot be read back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ToggleStoredSplash;

impl<S: Panel> Command<Module<S>> for ToggleStoredSplash {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        send(cx, Instruction::ToggleSplash);
        Step::DONE
    }
}

/// Runs the built-in demo.
///
/// On the 2013 firmware the demo takes minutes and cannot be interrupted, not even by `init`. On the 2009
/// firmware it has no end of its own, and in time inverts the video. So on that firmware `send` shows the demo
/// for 3 s (1 s on the 160x128), ends it, and waits up to 4.3 s more for it to stop. The screen is then blank.
///
/// If that `send` fails or is abandoned, the demo runs until the driver's next call, so make another call at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RunDemo;

impl<S: Panel> Command<Module<S>> for RunDemo {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        send(cx, Instruction::Demo);
        cx.module.cursor.lost();
        cx.module.cursor.cleared();
        cx.text_state.moved();
        Step::DONE
    }
}
