//! Settings that last until power-off, and so do not wear the EEPROM.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, Wiring, bounded};

use crate::config::Panel;
use crate::green::modes::{Font, Video};
use crate::green::protocol::Instruction;
use crate::green::state::{Cx, Module, send};
use crate::green::text;

bounded! {
    /// Sets the backlight, in percent, until power-off. It may be sent as often as you like, so it can fade.
    SetBacklight: Brightness in 0..=100
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for SetBacklight {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(cx, Instruction::Backlight(self.0));
        cx.module.backlight = Some(self.0);
        Step::DONE
    }
}

/// Sets the font for the text that follows. `set_cursor` and `MoveTo` then count its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SetFont(pub Font);

impl<S: Panel, W: Wiring> Command<Module<S, W>> for SetFont {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        text::set_font(cx, self.0);
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Video {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        match cx.module.video.replace(*self) {
            Some(video) if video == *self => {}
            Some(_) => _ = send(cx, Instruction::Video(*self)),
            // The instruction inverts the picture if this was the mode already, which is not known.
            None => {
                send(cx, Instruction::Video(*self));
                cx.clear();
                cx.link.takes_longer(cx.module.timing.video);
            }
        }
        Step::DONE
    }
}
