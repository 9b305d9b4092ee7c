//! Commands that move the text cursor, or that show or erase one character.

use core::marker::PhantomData;

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{
    Point, Step, TextEdit, attempt, byte_product, check_cell, check_u8, divide,
};

use crate::config::Panel;
use crate::protocol::PREFIX;
use crate::state::{Cx, Module};
use crate::text::{self, CELL_HEIGHT, CELL_WIDTH};

/// Takes the text cursor to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MoveTo<S>(pub(crate) Locate<S>);

impl<S: Panel> MoveTo<S> {
    /// Refuses a cell that is off the screen.
    pub const fn new(column: u8, row: u8) -> Result<Self, RangeError> {
        attempt!(check_cell(column, row, S::WIDTH / CELL_WIDTH, S::HEIGHT / CELL_HEIGHT));
        Ok(Self(Locate(
            Point::new(byte_product(column, CELL_WIDTH), row * CELL_HEIGHT),
            PhantomData,
        )))
    }
}

impl<S: Panel> Command<Module<S>> for MoveTo<S> {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<S>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.0.cell()))
    }

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        self.0.advance(cx)
    }
}

/// Takes the text cursor to a pixel, the top left of the next character. Later rows start at x = 0.
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(Locate::new(3, 12)?)?;
/// lcd.print("between two rows")?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Locate<S>(pub(crate) Point, PhantomData<S>);

impl<S: Panel> Locate<S> {
    /// Refuses a place where a character of 6x8 pixels does not fit.
    pub const fn new(x: u8, y: u8) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::X, x, 0, S::WIDTH - CELL_WIDTH));
        attempt!(check_u8(Quantity::Y, y, 0, S::HEIGHT - CELL_HEIGHT));
        Ok(Self(Point::new(x, y), PhantomData))
    }

    /// The text cell that holds the pixel.
    pub(crate) fn cell(self) -> Point {
        Point::new(divide(self.0.x, CELL_WIDTH), self.0.y / CELL_HEIGHT)
    }
}

impl<S: Panel> Command<Module<S>> for Locate<S> {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<S>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.cell()))
    }

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        text::locate(cx, self.0);
        cx.text_state.moved();
        Step::DONE
    }
}

/// Erases the character before the cursor and steps back. At the left edge it does nothing.
///
/// It erases the columns that a space would: five, or six on the 2009 firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Backspace;

impl<S: Panel> Command<Module<S>> for Backspace {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<S>) -> Option<TextEdit> {
        Some(TextEdit::BackspaceInRow)
    }

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        text::backspace(cx);
        Step::DONE
    }
}

/// Shows a character by its code in the backpack's font. On the stock firmware, 0x5C is blank and 0x5D is a backslash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RawChar(pub(crate) u8);

impl RawChar {
    /// Refuses a code outside 0x20..=0x7E, and 0x7C, which opens a command.
    pub const fn new(code: u8) -> Result<Self, RangeError> {
        match code {
            0x20..=0x7E if code != PREFIX => Ok(Self(code)),
            _ => Err(RangeError::new(Quantity::Character, code as u32, 0x20, 0x7E)),
        }
    }
}

impl<S: Panel> Command<Module<S>> for RawChar {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<S>) -> Option<TextEdit> {
        Some(TextEdit::Put(text::raw_symbol(self.0)))
    }

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        cx.type_symbol(text::raw_symbol(self.0))
    }
}
