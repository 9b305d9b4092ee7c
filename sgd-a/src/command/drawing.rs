//! Commands that draw, and that move the pointer which text and lines start from.

use serial_lcd_common::api::{Command, Position, Quantity, RangeError};
use serial_lcd_common::kit::{
    Point, Step, Symbol, TextEdit, Wiring, attempt, byte_product, check_cell, check_length,
    check_u8, divide, product,
};

use crate::config::Panel84x48;
use crate::state::{BAND, BANDS, Cx, Module, WIDTH, line, locate, open_bitmap};
use crate::text::{self, CELL_WIDTH};

fn point_at<W: Wiring>(cx: &mut Cx<W>, at: Point, needs_sync: bool) {
    (cx.module.pointer, cx.module.needs_sync) = (at, needs_sync);
    cx.text_state.moved();
}

/// Takes the pointer to a pixel. Text then goes on the row of 8 pixels that holds that pixel.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(Locate::new(3, 8)?)?;
/// lcd.print("half a cell in")?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Locate(Point);

impl Locate {
    /// Refuses a pixel that is off the screen.
    pub const fn new(x: u8, y: u8) -> Result<Self, RangeError> {
        Ok(Self(attempt!(Position::<Panel84x48>::new(x, y)).point()))
    }

    /// The text cell that holds the pixel.
    pub(crate) fn cell(self) -> Point {
        Point::new(divide(self.0.x, CELL_WIDTH), self.0.y / BAND)
    }
}

impl<W: Wiring> Command<Module<W>> for Locate {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<W>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.cell()))
    }

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        point_at(cx, self.0, true);
        locate(cx, self.0);
        Step::DONE
    }
}

/// Takes the pointer to one of the 14x6 text cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MoveTo(pub(crate) Locate);

impl MoveTo {
    /// Refuses a cell that is off the screen.
    pub const fn new(column: u8, row: u8) -> Result<Self, RangeError> {
        attempt!(check_cell(column, row, WIDTH / CELL_WIDTH, BANDS));
        Ok(Self(Locate(Point::new(byte_product(column, CELL_WIDTH), row * BAND))))
    }
}

impl<W: Wiring> Command<Module<W>> for MoveTo {
    type Output = ();
    const DRAWS: bool = false;

    fn text_edit(&self, _: &Module<W>) -> Option<TextEdit> {
        Some(TextEdit::MoveTo(self.0.cell()))
    }

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        self.0.advance(cx)
    }
}

/// Draws a line, and leaves the pointer at its end. A line cannot be erased, and its exact pixels
/// are known only if it is horizontal or vertical.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line(Point, Point);

impl Line {
    /// The line with these ends, both included.
    pub const fn new(from: Position<Panel84x48>, to: Position<Panel84x48>) -> Self {
        Self(from.point(), to.point())
    }
}

impl<W: Wiring> Command<Module<W>> for Line {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        line(cx, self.0, self.1);
        point_at(cx, self.1, false);
        Step::DONE
    }
}

/// Draws a [`Line`] from the pointer.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(Line::new(Position::new(0, 40)?, Position::new(20, 10)?))?;
/// lcd.send(LineTo::new(Position::new(40, 40)?))?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LineTo(Point);

impl LineTo {
    /// The line that ends at `to`.
    pub const fn new(to: Position<Panel84x48>) -> Self {
        Self(to.point())
    }
}

impl<W: Wiring> Command<Module<W>> for LineTo {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        Line(cx.module.pointer, self.0).advance(cx)
    }
}

/// Replaces columns of 8 pixels, going on in the next band at the right edge. The pointer ends after the last column.
///
/// ```
/// # use sgd_a::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::SgdA);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(Bitmap::new(26, 1, &[0xFF, 0x81, 0x42, 0x24, 0x18])?)?; // An arrowhead at x = 26, y = 8.
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bitmap<'a> {
    at: Point,
    unsent: &'a [u8],
}

impl<'a> Bitmap<'a> {
    /// The bitmap of `columns`, each with bit 0 on top, that starts at column `x` of a `band` of 8 rows.
    /// Refuses a bitmap that does not fit the screen.
    pub const fn new(x: u8, band: u8, columns: &'a [u8]) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::X, x, 0, WIDTH - 1));
        attempt!(check_u8(Quantity::Row, band, 0, BANDS - 1));
        attempt!(check_length(columns.len(), product(BANDS - band, WIDTH) - x as u16));
        Ok(Self { at: Point::new(x, band * BAND), unsent: columns })
    }
}

impl<W: Wiring> Command<Module<W>> for Bitmap<'_> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        if !cx.queue.is_open() && !self.unsent.is_empty() {
            let Point { x, y } = self.at;
            let columns = self.unsent.len().min((WIDTH - x).into()) as u8;
            open_bitmap(cx, x, y / BAND, columns);
            point_at(cx, Point::new(x + columns, y), true);
            if x + columns == WIDTH {
                text::new_line(&mut cx.module);
            }
            self.at = cx.module.pointer;
        }
        let order = cx.module.bit_order;
        cx.queue.feed(|| self.unsent.split_off_first().map(|pixels| order.encode(*pixels)));
        Step::done_if(self.unsent.is_empty())
    }
}

/// Shows a character by its code in the module's font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RawChar(pub(crate) u8);

impl RawChar {
    /// Refuses a code that the manual does not list: all but 32..=126, 164, 165, 230 and 241.
    pub const fn new(code: u8) -> Result<Self, RangeError> {
        match code {
            32..=126 | 164 | 165 | 230 | 241 => Ok(Self(code)),
            _ => Err(RangeError::new(Quantity::Character, code as u32, 32, 241)),
        }
    }
}

impl<W: Wiring> Command<Module<W>> for RawChar {
    type Output = ();
    const IF_BUFFERED: Option<()> = Some(());
    const RELATIVE: bool = true;

    fn text_edit(&self, _: &Module<W>) -> Option<TextEdit> {
        Some(TextEdit::Put(Symbol(self.0)))
    }

    fn advance(&mut self, cx: &mut Cx<W>) -> Step {
        cx.type_symbol(Symbol(self.0))
    }
}
