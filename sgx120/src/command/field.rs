//! A right-aligned field of text.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Print, Step, Symbol, Symbols, check_length, check_u8, proceed};

use crate::config::Panel120x32;
use crate::protocol::{Control, Instruction};
use crate::state::{Cx, Module, Terminal, select_inverse, send};
use crate::text;

/// Shows text flush right in the cells before the cursor, and blanks the rest of them.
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
    symbols: [Symbol; 9],
    count: u8,
    phase: Phase,
    fraction: Print<T>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Phase {
    Start,
    /// The module's own field is open.
    Field,
    /// The field may have a character that the module's own cannot take, so the driver writes each cell.
    Cells {
        left: u8,
    },
    Fraction,
}

impl<T: AsRef<str>> RightAligned<T> {
    /// Refuses a `width` outside 2..=9, and text that does not fit it. In the field, new lines and
    /// tabs are characters that the module lacks.
    pub fn new(width: u8, text: T) -> Result<Self, RangeError> {
        check_u8(Quantity::FieldWidth, width, 2, 9)?;
        let whole = text.as_ref().bytes().take_while(|byte| *byte != b'.').count();
        let cells = Symbols::<Panel120x32>::new(text.as_ref().get(..whole).unwrap_or(""), 0);
        let count = cells.clone().count();
        check_length(count, width.into())?;
        let mut symbols = [Symbol::SPACE; 9];
        for (place, symbol) in symbols.iter_mut().zip(cells) {
            *place = if symbol.is_control() { Symbol::LACKING } else { symbol };
        }
        let fraction = Print::from_offset(text, whole);
        Ok(Self { width, symbols, count: count as u8, phase: Phase::Start, fraction })
    }

    /// Opens the module's own field if that can show the text, and otherwise moves back to the first cell.
    fn start(&mut self, cx: &mut Cx) -> Phase {
        self.symbols = self.symbols.map(|symbol| cx.text_state.or_replacement(symbol));
        let Terminal { font, column, row, inverse, .. } = cx.module.terminal;
        // A '.' would end the module's field.
        let needs_cells = |symbol: &Symbol| symbol.has_picture() || symbol.0 == b'.';
        if cx.has_glyph_tables() || self.symbols.iter().any(needs_cells) {
            match column.checked_sub(self.width) {
                Some(column) => text::move_to(cx, column, row),
                None => {
                    text::move_to(cx, column + font.columns() - self.width, row + font.rows() - 1)
                }
            }
            return Phase::Cells { left: self.width };
        }
        // Any control code ends a field that is not full; this one changes nothing.
        let end = Control::inverse(inverse);
        select_inverse(cx, inverse);
        send(cx, Instruction::RightAlign { width: self.width, length: self.count, end, font });
        Phase::Field
    }

    /// Shows one of the field's characters, counted from its first.
    fn put_character(&self, cx: &mut Cx, index: u8) {
        let mut text = Symbols::new(self.fraction.whole_text(), 0);
        text.by_ref().take(index.into()).for_each(drop);
        let symbol = self.symbols.get(usize::from(index)).copied();
        cx.put_character(symbol.unwrap_or(Symbol::SPACE), &text, 0);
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
            Phase::Field => {
                let symbols = self.symbols.iter().take(self.count.into());
                symbols.for_each(|symbol| _ = cx.queue.byte(text::code(*symbol)));
                cx.queue.pad();
                Phase::Fraction
            }
            Phase::Cells { left } => {
                match self.count.checked_sub(left) {
                    Some(index) => self.put_character(cx, index),
                    None => _ = cx.put_symbol(Symbol::SPACE, 0),
                }
                if left > 1 { Phase::Cells { left: left - 1 } } else { Phase::Fraction }
            }
            Phase::Fraction => return self.fraction.advance(cx),
        };
        Step::More
    }
}
