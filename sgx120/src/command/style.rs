//! Commands for how text looks.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Key, Print, Step, bounded, check_length, check_u8, proceed};

use crate::module::{Cx, Module, escape, send_backlight};
use crate::text;

/// A size of the module's font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Font {
    /// 20 columns and 4 rows, of 6x8 pixels.
    #[default]
    Small,
    /// 10 columns and 4 rows, of 12x8 pixels.
    Wide,
    /// 20 columns and 2 rows, of 6x16 pixels.
    Tall,
    /// 10 columns and 2 rows, of 12x16 pixels.
    Large,
}

impl Font {
    /// Cells across the screen.
    pub const fn columns(self) -> u8 {
        20 >> self.widening()
    }

    /// Cells down the screen.
    pub const fn rows(self) -> u8 {
        4 >> self.heightening()
    }

    /// How many times the small font's width is doubled.
    pub(crate) const fn widening(self) -> u8 {
        self as u8 & 1
    }

    /// How many times its height is.
    pub(crate) const fn heightening(self) -> u8 {
        self as u8 >> 1
    }
}

/// Sets the font for the text that follows, which goes on in the next cell of that size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SetFont(pub Font);

impl Command<Module> for SetFont {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        escape(&mut cx.link, b'F', [self.0 as u8]);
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
        cx.link.byte(cx.module.terminal.inverse_code());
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
        Step::done_if(cx.typist.record(put))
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
            .filter(|c| Key::of(*c) != Key::Nothing);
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
            let (end, time) =
                (cx.module.terminal.inverse_code(), text::character_time(cx, self.width));
            let length = (self.count + 1).min(self.width);
            cx.link.bytes([0x12, b'0' + self.width]).expects(length.into(), end).takes(time);
            self.opened = true;
            return Step::More;
        }
        if !cx.link.is_open() {
            return self.fraction.advance(cx);
        }
        for &code in self.codes.iter().take(self.count.into()) {
            // A '.' would end the field.
            let replacement =
                Some(cx.typist.replacement()).filter(|code| *code != b'.').unwrap_or(b'?');
            cx.link.byte(if code == LACKING { replacement } else { code });
        }
        cx.link.pad();
        Step::More
    }
}
