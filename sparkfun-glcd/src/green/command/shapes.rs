//! The firmware's own rectangles and circles.

use core::marker::PhantomData;

use serial_lcd_common::api::{Command, Position, Quantity, RangeError};
use serial_lcd_common::kit::{Point, Step, Stroke, Wiring, attempt, check_u8};

use crate::config::Panel;
use crate::green::modes::{Mode, Style};
use crate::green::protocol::Instruction;
use crate::green::state::{Cx, Module, fill, send};

const fn least(a: u8, b: u8) -> u8 {
    if a < b { a } else { b }
}

/// Fills a rectangle. With `Mode::Invert` it highlights whatever is there.
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # use sparkfun_glcd::green::{Config, Lcd, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64).with_quirk(serial_lcd_sim::Quirk::FirmwareGreen);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(Fill::new(Position::new(0, 8)?, Position::new(127, 15)?).with_mode(Mode::Invert))?; // Highlights the second row.
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fill<S> {
    area: Stroke,
    mode: Mode,
    panel: PhantomData<S>,
}

impl<S: Panel> Fill<S> {
    /// The rectangle with these opposite corners, both included.
    pub const fn new(corner: Position<S>, opposite: Position<S>) -> Self {
        Self {
            area: Stroke::block(corner.point(), opposite.point()),
            mode: Mode::Copy,
            panel: PhantomData,
        }
    }

    with_mode!(mode);
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Fill<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        fill(cx, self.area, self.mode);
        Step::DONE
    }
}

/// Draws the firmware's own circle, in one command. Its pixels differ a little from those of the stock `Circle`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct QuickCircle<S> {
    bounds: Stroke,
    style: Style,
    panel: PhantomData<S>,
}

impl<S: Panel> QuickCircle<S> {
    /// Refuses a circle that leaves the screen.
    pub const fn new(centre: Position<S>, radius: u8) -> Result<Self, RangeError> {
        let (x, y) = (centre.x(), centre.y());
        attempt!(check_u8(
            Quantity::Radius,
            radius,
            0,
            least(least(x, S::WIDTH - 1 - x), least(y, S::HEIGHT - 1 - y))
        ));
        let bounds =
            Stroke::block(Point::new(x - radius, y - radius), Point::new(x + radius, y + radius));
        Ok(Self { bounds, style: Style::OUTLINE, panel: PhantomData })
    }

    with_mode!(style.mode);

    /// Fills the circle too.
    #[must_use]
    pub const fn filled(mut self) -> Self {
        self.style.filled = true;
        self
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for QuickCircle<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        // The firmware draws a circle of no radius more than once, so inverting it would show nothing.
        if self.bounds.width() == 1 {
            send(cx, Instruction::Pixel(self.bounds.from, self.style.mode));
        } else {
            send(cx, Instruction::Circle { bounds: self.bounds, style: self.style });
        }
        Step::DONE
    }
}

/// Draws a rectangle with round corners.
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # use sparkfun_glcd::green::{Config, Lcd, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64).with_quirk(serial_lcd_sim::Quirk::FirmwareGreen);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(RoundedBox::new(Position::new(10, 10)?, Position::new(60, 40)?, 5)?.filled())?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RoundedBox<S> {
    bounds: Stroke,
    radius: u8,
    style: Style,
    panel: PhantomData<S>,
}

impl<S: Panel> RoundedBox<S> {
    /// Refuses a box under 3 pixels either way, and a radius that is 0 or too large for the box.
    pub const fn new(
        corner: Position<S>,
        opposite: Position<S>,
        radius: u8,
    ) -> Result<Self, RangeError> {
        let bounds = Stroke::block(corner.point(), opposite.point());
        attempt!(check_u8(Quantity::Width, bounds.width(), 3, S::WIDTH));
        attempt!(check_u8(Quantity::Height, bounds.height(), 3, S::HEIGHT));
        attempt!(check_u8(
            Quantity::Radius,
            radius,
            1,
            (least(bounds.width(), bounds.height()) - 1) / 2
        ));
        Ok(Self { bounds, radius, style: Style::OUTLINE, panel: PhantomData })
    }

    with_mode!(style.mode);

    /// Fills the box too.
    #[must_use]
    pub const fn filled(mut self) -> Self {
        self.style.filled = true;
        self
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for RoundedBox<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(
            cx,
            Instruction::RoundedBox { bounds: self.bounds, radius: self.radius, style: self.style },
        );
        Step::DONE
    }
}
