//! A right-aligned field of text.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Characters, Content, Print, Step, check_length, check_u8, proceed};

use crate::protocol::{Control, Instruction};
use crate::state::{Cx, Module, Terminal, select_inverse, send};
use crate::text;

/// Shows text flush right in the cells before the cursor, and blanks the rest of that field.
///
/// From its first `.` on, the text goes after the cursor instead, which lines up decimal points.
///
/// ```
/// # use sgx120::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sgx120);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(RightAligned::new(5, "21.5")?)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RightAligned<T> {
    width: u8,
    /// The number of characters before the first `.`.
    count: u8,
    phase: Phase,
    fraction: Print<T>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Phase {
    Start,
    /// The text has a character that the module's right-align instruction cannot take, so the driver writes each cell.
    Cells {
        left: u8,
    },
    Fraction,
}

impl<T: AsRef<str>> RightAligned<T> {
    /// Refuses a `width` outside 2..=9, and text that does not fit that width. Within the field, new lines and
    /// tabs count as characters that the module lacks.
    pub fn new(width: u8, text: T) -> Result<Self, RangeError> {
        check_u8(Quantity::FieldWidth, width, 2, 9)?;
        let whole = text.as_ref().bytes().take_while(|byte| *byte != b'.').count();
        let count = Characters::new(text.as_ref().get(..whole).unwrap_or(""), 0).count();
        check_length(count, width.into())?;

        let fraction = Print::from_offset(text, whole);
        Ok(Self { width, count: count as u8, phase: Phase::Start, fraction })
    }

    /// What the field's character `index` shows as.
    fn content(&self, cx: &Cx, index: u8) -> Content {
        let character = Characters::new(self.fraction.whole_text(), 0).nth(index.into());
        character.map_or(Content::SPACE, |character| cx.content_of(character))
    }

    /// The font's code for the field's character `index`, if the right-align instruction can show that character.
    /// A '.' would end the instruction.
    fn code(&self, cx: &Cx, index: u8) -> Option<u8> {
        let Content::Symbol(symbol) = self.content(cx, index) else { return None };
        (!symbol.has_picture() && symbol.0 != b'.').then(|| text::code(symbol))
    }

    /// Sends the right-align instruction if it can show the text, and otherwise moves the cursor back
    /// to the field's first cell.
    fn start(&self, cx: &mut Cx) -> Phase {
        let Terminal { font, column, row, inverse, .. } = cx.module.terminal;
        if (0..self.count).any(|index| self.code(cx, index).is_none()) {
            match column.checked_sub(self.width) {
                Some(column) => text::move_to(cx, column, row),
                None => {
                    text::move_to(cx, column + font.columns() - self.width, row + font.rows() - 1)
                }
            }
            return Phase::Cells { left: self.width };
        }
        // Any control code ends a field that is not full. The code for the present inverse mode changes nothing else.
        let end = Control::inverse(inverse);
        select_inverse(cx, inverse);
        send(cx, Instruction::RightAlign { width: self.width, length: self.count, end, font });
        for index in 0..self.count {
            let code = self.code(cx, index);
            cx.queue.byte(code.unwrap_or(b' '));
        }
        cx.queue.pad();
        Phase::Fraction
    }
}

impl<T: AsRef<str>> Command<Module> for RightAligned<T> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        self.phase = match self.phase {
            Phase::Start => {
                proceed!(text::place(cx));
                self.start(cx)
            }

            Phase::Cells { left } => {
                let index = self.count.checked_sub(left);
                cx.type_content(index.map_or(Content::SPACE, |index| self.content(cx, index)));
                if left > 1 { Phase::Cells { left: left - 1 } } else { Phase::Fraction }
            }
            Phase::Fraction => return self.fraction.advance(cx),
        };
        Step::More
    }
}
