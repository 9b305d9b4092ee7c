//! Commands for how text looks.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{CharClass, Print, Step, bounded, check_length, check_u8, proceed};

use crate::modes::Font;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, send, send_backlight};
use crate::text;

/// Sets the font for the text that follows, which goes on in the next cell of that size.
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

/// Whether the text that follows is light on dark.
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
        send(cx, Instruction::Control(cx.module.terminal.inverse_code()));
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
    /// Shows a character by its code in the module's font. Those from 128 up are the user's own.
    RawChar: Character in 32..=191
}

impl Command<Module> for RawChar {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        let put = text::put_code(cx, self.0);
        Step::done_if(cx.text_state.record(put))
    }
}

/// Shows text flush right in the cells before the cursor, and blanks the rest of them.
///
/// From its first `.` on, the text goes after the cursor instead, which lines up decimal points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RightAligned<T> {
    width: u8,
    codes: [u8; 9],
    count: u8,
    opened: bool,
    fraction: Print<T>,
}

/// Stands for the replacement character, which is not known until the field is sent.
const LACKING: u8 = 0;

impl<T: AsRef<str>> RightAligned<T> {
    /// Refuses a `width` outside 2..=9, and text that does not fit it. In the field, new lines and
    /// tabs are characters that the module lacks.
    pub fn new(width: u8, text: T) -> Result<Self, RangeError> {
        check_u8(Quantity::FieldWidth, width, 2, 9)?;
        let whole = text.as_ref().bytes().take_while(|byte| *byte != b'.').count();
        let cells = text
            .as_ref()
            .get(..whole)
            .unwrap_or("")
            .chars()
            .filter(|c| CharClass::of(*c) != CharClass::Nothing);
        let count = cells.clone().count();
        check_length(count, width.into())?;
        let mut codes = [LACKING; 9];
        for (code, character) in codes.iter_mut().zip(cells) {
            *code = text::code(character).unwrap_or(LACKING);
        }
        Ok(Self {
            width,
            codes,
            count: count as u8,
            opened: false,
            fraction: Print::from_offset(text, whole),
        })
    }
}

impl<T: AsRef<str>> Command<Module> for RightAligned<T> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        if !self.opened {
            proceed!(text::place(cx));
            // Any control code ends a field that is not full; this one changes nothing.
            let (end, font) = (cx.module.terminal.inverse_code(), cx.module.terminal.font);
            send(cx, Instruction::RightAlign { width: self.width, length: self.count, end, font });
            self.opened = true;
            return Step::More;
        }
        if !cx.link.is_open() {
            return self.fraction.advance(cx);
        }
        for &code in self.codes.iter().take(self.count.into()) {
            // A '.' would end the field.
            let replacement =
                Some(cx.text_state.replacement()).filter(|code| *code != b'.').unwrap_or(b'?');
            cx.link.byte(if code == LACKING { replacement } else { code });
        }
        cx.link.pad();
        Step::More
    }
}
