//! Commands that draw, and that set the ink and the mode of drawing.

use serial_lcd_common::api::{Command, Position, Quantity, RangeError};
use serial_lcd_common::kit::{Ink, Step, attempt, bounded, check_u8, proceed};

use crate::config::Panel120x32;
use crate::modes::Mode;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, line, select_pen, send, send_ink, send_mode};

/// Sets the ink of the [`Pixel`], [`Line`] and [`LineTo`] commands that follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SetInk(pub Ink);

impl Command<Module> for SetInk {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        cx.module.pen.ink = self.0;
        send_ink(cx, self.0);
        Step::DONE
    }
}

/// Sets the mode of the [`Pixel`], [`Line`] and [`LineTo`] commands that follow.
///
/// ```
/// # use sgx120::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sgx120);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(SetMode(Mode::Xor))?;
/// lcd.send(Line::new(Position::new(0, 4)?, Position::new(119, 4)?))?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SetMode(pub Mode);

impl Command<Module> for SetMode {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx) -> Step {
        cx.module.pen.mode = self.0;
        send_mode(cx, self.0);
        Step::DONE
    }
}

/// Draws one pixel: the vendor's "point".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pixel(Position<Panel120x32>);

impl Pixel {
    /// The pixel at `at`.
    pub const fn new(at: Position<Panel120x32>) -> Self {
        Self(at)
    }
}

impl Command<Module> for Pixel {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        proceed!(select_pen(cx, cx.module.pen));
        send(cx, Instruction::Point(self.0.point()));
        Step::DONE
    }
}

/// Draws a line. Its exact pixels are known only if it is horizontal, vertical or at 45 degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line(Position<Panel120x32>, Position<Panel120x32>);

impl Line {
    /// The line with these ends, both included.
    pub const fn new(from: Position<Panel120x32>, to: Position<Panel120x32>) -> Self {
        Self(from, to)
    }
}

impl Command<Module> for Line {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        proceed!(select_pen(cx, cx.module.pen));
        line(cx, self.0.point(), self.1.point(), false);
        cx.module.line_end = self.1.point();
        Step::DONE
    }
}

/// Draws a line from the end of the last [`Line`] or `LineTo`, or from the top left after `init`.
///
/// ```
/// # use sgx120::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sgx120);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(Line::new(Position::new(0, 30)?, Position::new(20, 10)?))?;
/// lcd.send(LineTo::new(Position::new(40, 30)?))?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LineTo(Position<Panel120x32>);

impl LineTo {
    /// The line that ends at `to`.
    pub const fn new(to: Position<Panel120x32>) -> Self {
        Self(to)
    }
}

impl Command<Module> for LineTo {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        proceed!(select_pen(cx, cx.module.pen));
        line(cx, cx.module.line_end, self.0.point(), true);
        cx.module.line_end = self.0.point();
        Step::DONE
    }
}

/// Replaces a column of 8 pixels.
///
/// ```
/// # use sgx120::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sgx120);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new());
/// # lcd.init_cold()?;
/// lcd.send(WriteByte::new(60, 2, 0b0000_1111)?)?; // Rows 16 to 19 of column 60.
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteByte {
    /// The column and the band, or `None` once that address has been queued.
    address: Option<[u8; 2]>,
    pixels: u8,
}

impl WriteByte {
    /// Writes `pixels`, with bit 0 on top, to column `x` of a `band` of 8 rows. Refuses a place off the screen.
    pub const fn new(x: u8, band: u8, pixels: u8) -> Result<Self, RangeError> {
        attempt!(check_u8(Quantity::X, x, 0, 119));
        attempt!(check_u8(Quantity::Row, band, 0, 3));
        Ok(Self { address: Some([x, band]), pixels })
    }
}

impl Command<Module> for WriteByte {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        if let Some([x, band]) = self.address.take() {
            send(cx, Instruction::Address { x, band });
            return Step::More;
        }
        send(cx, Instruction::WriteByte(self.pixels));
        Step::DONE
    }
}

bounded! {
    /// Inverts whole rows of 8 pixels, given as a mask in which 1 is assumed to be the top row.
    ReverseRows: Mask in 0..=15
}

impl Command<Module> for ReverseRows {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx) -> Step {
        send(cx, Instruction::ReverseRows(self.0));
        Step::DONE
    }
}
