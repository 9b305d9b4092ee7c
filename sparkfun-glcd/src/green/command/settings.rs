//! Settings that last until power-off, and so do not wear the EEPROM.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Point, Step, Wiring, bounded, proceed};

use crate::config::Panel;
use crate::green::modes::{Font, Video};
use crate::green::protocol::{Id, Instruction};
use crate::green::question;
use crate::green::state::{Cx, Module, Open, send};
use crate::green::{highlight, text};

bounded! {
    /// Sets the backlight, in percent, until power-off. It may be sent as often as you like, so it can fade the backlight.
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

/// Sets the font for the text that follows. `set_cursor` and `MoveTo` then count cells of that font.
///
/// `MoveTo::new` takes only as many columns and rows as the normal font has, so use `set_cursor` for the small font's others.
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

/// Sets whether the text that follows is light on dark.
///
/// A highlighted cell is dark all over, with its gap column. Tabs, `clear_to_end_of_row` and `Backspace` leave such cells
/// too. `clear` leaves a plain screen. `clear` and `restore` keep the mode, and `init` and `resume` turn it off.
///
/// If the screen that `resume` keeps may have highlights, send this command before writing over them,
/// even if only as `Off`.
/// Until then the driver does not clear gap columns.
///
/// ```
/// use sparkfun_glcd::green::{Config, Lcd, command::Inverse};
/// # use serial_lcd_sim::{Model, Quirk, Sim};
/// # let sim = Sim::new(Model::Sparkfun128x64).with_quirk(Quirk::FirmwareGreen);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(sparkfun_glcd::Panel128x64));
/// # lcd.init()?;
///
/// lcd.send(Inverse::On)?;
/// lcd.print("Start")?;
/// lcd.send(Inverse::Off)?;
/// lcd.print(" Stop")?;
/// # assert_eq!(sim.text()[0], "Start Stop");
/// # Ok::<(), sparkfun_glcd::Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Inverse {
    /// Light on dark.
    On,
    /// Dark on light.
    Off,
}

impl Inverse {
    /// Records the mode in the driver. Nothing is sent until a character needs the mode.
    pub(crate) fn apply<S: Panel, W>(self, module: &mut Module<S, W>) {
        module.inverse = self == Self::On;
        module.paint_cell = Some(highlight::paint_cell);
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Inverse {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        self.apply(&mut cx.module);
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Video {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        if W::ANSWERS && cx.module.video.is_none() {
            let is_reverse = proceed!(question::read(cx, Id::Video)) == 0;
            cx.module.video = Some(if is_reverse { Self::Reverse } else { Self::Normal });
            return Step::More;
        }
        match cx.module.video.replace(*self) {
            Some(video) if video == *self => return Step::DONE,
            Some(_) => _ = send(cx, Instruction::Video(*self)),
            // The firmware may be in this mode already, and the instruction would then invert the picture.
            // So a clear follows.
            None => {
                send(cx, Instruction::Video(*self));
                let (cursor, text_state) = (cx.module.cursor, cx.text_state);
                cx.clear();
                cx.queue.takes_longer(cx.module.timing.video);
                (cx.module.cursor, cx.text_state) = (cursor, text_state);
                cx.module.needs_sync = cursor != Point::ORIGIN;
            }
        }
        cx.module.open = Open::Video;
        Step::DONE
    }
}
