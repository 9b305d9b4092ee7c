//! Commands for the display's modes and its characters.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Glyph, Step, Symbol, TextEdit, proceed};

use crate::config::{Backlit, Model};
use crate::glyph::{Owner, Slot};
use crate::protocol::{Backlight, DisplayMode, Instruction};
use crate::state::{Cx, Module, load_glyph, send, send_backlight};
use crate::{sharing, text};

impl<M: Model> Command<Module<M>> for DisplayMode {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        send(cx, Instruction::Display(*self));
        cx.module.display = *self;
        Step::DONE
    }
}

impl<M: Backlit> Command<Module<M>> for Backlight {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        send_backlight(cx, *self);
        Step::DONE
    }
}

/// Puts a glyph in a slot, which is then yours until `init`. Every cell that shows the slot changes.
///
/// If text has borrowed the slot, the cells that show it move to another slot, or show the replacement
/// character if no slot is free.
///
/// ```
/// # use parallax_lcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Parallax27977);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Model27977));
/// # lcd.init_cold()?;
/// let diamond = Slot::new(2)?;
/// lcd.send(DefineGlyph(diamond, glyph![0, 0b00100, 0b01110, 0b11111, 0b01110, 0b00100, 0, 0]))?;
/// write!(lcd, "{} 21", diamond.to_char())?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DefineGlyph(pub Slot, pub Glyph);

impl<M: Model> Command<Module<M>> for DefineGlyph {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        sharing::assign(&mut cx.module, self.0, Owner::User);
        proceed!(sharing::leave_owned_slots(cx));
        load_glyph(cx, self.0, self.1);
        Step::DONE
    }
}

/// Shows a slot's glyph at the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ShowGlyph(pub Slot);

impl<M: Model> Command<Module<M>> for ShowGlyph {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
        Some(TextEdit::Put(Symbol(self.0.0)))
    }

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        RawChar::from(self.0).advance(cx)
    }
}

/// Shows a character by its code in the module's font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RawChar(pub(crate) u8);

impl RawChar {
    /// Refuses a code that would be a command. Only 0..=7, which are the slots, and 32..=127 are characters.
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
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<M>) -> Option<TextEdit> {
        Some(TextEdit::Put(text::raw_symbol(self.0)))
    }

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        cx.type_symbol(text::raw_symbol(self.0))
    }
}
