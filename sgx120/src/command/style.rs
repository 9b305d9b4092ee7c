//! Commands for the font, inverse text and the backlight, and for showing a character by its code.

use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{Step, TextEdit, bounded, glyph_char};

use crate::modes::Font;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, send, send_backlight, send_inverse};
use crate::text;

/// Sets the font for the text that follows, which goes on in the next cell of that size.
///
/// ```
/// # use sgx120::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sgx120);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(SetFont(Font::Large))?;
/// lcd.print("21.5")?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SetFont(pub Font);

impl Command<Module> for SetFont {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        send(cx, Instruction::Font(self.0));
        cx.module.terminal.change_font(self.0);
        Step::DONE
    }
}

/// Sets whether the text that follows is light on dark. This applies to text that goes into a `TextBuffer` too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Inverse {
    /// Light on dark.
    On,
    /// Dark on light.
    Off,
}

impl Command<Module> for Inverse {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        cx.module.terminal.inverse = *self == Self::On;
        send_inverse(cx, *self == Self::On);
        Step::DONE
    }
}

/// Switches the backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Backlight {
    /// Lit.
    On,
    /// Dark.
    Off,
}

impl Command<Module> for Backlight {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        send_backlight(cx, *self == Self::On);
        Step::DONE
    }
}

bounded! {
    /// Shows a character by its code in the module's font. The codes from 128 up are the user's own glyphs.
    RawChar: Character in 32..=191
}

impl Command<Module> for RawChar {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module) -> Option<TextEdit> {
        Some(TextEdit::Put(text::raw_symbol(self.0)))
    }

    fn advance(&mut self, cx: &mut Cx) -> Step {
        cx.type_symbol(text::raw_symbol(self.0))
    }
}

bounded! {
    /// One of the 64 glyphs that are the user's, codes 128 to 191. `OverwriteFont` defines them.
    Slot: Slot in 0..=63
}

impl Slot {
    /// The character that shows this glyph in any text. It is U+E000 plus the slot's number.
    ///
    /// ```
    /// let text = format!("{} 21 C", sgx120::command::Slot::new(0)?.to_char());
    /// # Ok::<(), sgx120::RangeError>(())
    /// ```
    pub const fn to_char(self) -> char {
        glyph_char(self.0)
    }
}

impl From<Slot> for RawChar {
    fn from(slot: Slot) -> Self {
        Self(128 + slot.0)
    }
}
