//! Commands for the display's modes and its characters.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::Step;

use crate::config::{Backlit, Model};
use crate::glyph::{Glyph, Owner, Slot};
use crate::module::{Cx, Module};
use crate::text;

/// Sets whether the text and the cursor are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DisplayMode {
    /// Nothing is shown. The text is kept, and can still be changed.
    Off = 0x15,
    /// The text alone, as after `init`.
    On = 0x16,
    /// The text, with the cursor's cell blinking.
    Blink = 0x17,
    /// The text, with the cursor as a bar.
    Cursor = 0x18,
    /// The text, with the bar and the blinking.
    CursorAndBlink = 0x19,
}

impl<M: Model> Command<Module<M>> for DisplayMode {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        cx.link.byte(*self as u8);
        cx.module.display = *self;
        Step::DONE
    }
}

/// Switches the backlight. The 27976 has none, so there this does not compile:
///
/// ```compile_fail,E0277
/// # use parallax_lcd::{Config, Lcd, Model27976, command::Backlight};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Parallax27976);
/// Lcd::new(sim.port(), sim.delay(), Config::new(Model27976)).send(Backlight::On);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Backlight {
    /// Lit.
    On = 0x11,
    /// Dark.
    Off = 0x12,
}

impl<M: Backlit> Command<Module<M>> for Backlight {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        cx.link.byte(*self as u8);
        cx.module.backlight = Some(*self);
        Step::DONE
    }
}

/// Puts a glyph in a slot, which is then yours until `init`. Every cell that shows the slot changes.
///
/// Once slot 0 or 1 is yours, `\` or `~` prints as the replacement character. Define them before
/// printing those, or any already on the screen change too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DefineGlyph(pub Slot, pub Glyph);

impl<M: Model> Command<Module<M>> for DefineGlyph {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        cx.module.slots.assign(self.0, Owner::User);
        cx.module.slots.define(&mut cx.link, self.0, self.1);
        Step::DONE
    }
}

/// Shows a slot's glyph at the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ShowGlyph(pub Slot);

impl<M: Model> Command<Module<M>> for ShowGlyph {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        RawChar::from(self.0).advance(cx)
    }
}

/// Shows a character by its code in the module's font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RawChar(pub(crate) u8);

impl RawChar {
    /// Refuses a code that would be a command: all but 0..=7, the slots, and 32..=127.
    pub const fn new(code: u8) -> Result<Self, RangeError> {
        match code {
            0..=7 | 32..=127 => Ok(Self(code)),
            _ => Err(RangeError::new(Quantity::Character, code as u32, 0, 127)),
        }
    }
}

impl From<Slot> for RawChar {
    fn from(slot: Slot) -> Self {
        Self(slot.0)
    }
}

impl<M: Model> Command<Module<M>> for RawChar {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        let put = text::put_code(cx, self.0);
        Step::done_if(cx.typist.record(put))
    }
}
