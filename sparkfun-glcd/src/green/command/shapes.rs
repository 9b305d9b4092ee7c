//! The firmware's own shapes. The pixels of a fill, a path and a circle's outline are measured, and the rest are not.

use core::marker::PhantomData;

use serial_lcd_common::api::{Command, Position, Quantity, RangeError};
use serial_lcd_common::kit::{
    Point, Step, Stroke, Wiring, attempt, check_length_between, check_u8,
};

use crate::config::Panel;
use crate::green::modes::Mode;
use crate::green::protocol::{Instruction, LAST_POINT, Style, filled_shape_time, line_time};
use crate::green::state::{Cx, Module, Open, fill, send};

const OUTLINE: Style = Style { mode: Mode::Copy, filled: false };

/// The most points of a path. What the firmware can hold was not measured, so this is a cautious figure.
const MOST_POINTS: u16 = 16;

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

    /// How it combines with the screen; `Mode::Copy` by default.
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.mode = mode;
        self
    }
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
        Ok(Self { bounds, style: OUTLINE, panel: PhantomData })
    }

    /// How it combines with the screen; `Mode::Copy` by default.
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.style.mode = mode;
        self
    }

    /// Fills it too.
    #[must_use]
    pub const fn filled(mut self) -> Self {
        self.style.filled = true;
        self
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for QuickCircle<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        send(cx, Instruction::Circle { bounds: self.bounds, style: self.style });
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
    /// Refuses a box under 3 pixels either way, and a radius that is 0 or too large for it.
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
        Ok(Self { bounds, radius, style: OUTLINE, panel: PhantomData })
    }

    /// How it combines with the screen; `Mode::Copy` by default.
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.style.mode = mode;
        self
    }

    /// Fills it too.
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

/// Draws lines through some points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Polyline<'a, S> {
    unsent: &'a [Position<S>],
    style: Style,
    is_closed: bool,
}

impl<'a, S: Panel> Polyline<'a, S> {
    /// Refuses fewer than 2 points, and more than 16.
    pub const fn new(points: &'a [Position<S>]) -> Result<Self, RangeError> {
        Self::through(points, false)
    }

    const fn through(points: &'a [Position<S>], is_closed: bool) -> Result<Self, RangeError> {
        attempt!(check_length_between(points.len(), 2 + is_closed as u16, MOST_POINTS));
        Ok(Self { unsent: points, style: OUTLINE, is_closed })
    }

    /// How it combines with the screen; `Mode::Copy` by default.
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.style.mode = mode;
        self
    }

    /// The formula's time for the whole path.
    fn time(&self) -> u32 {
        let points = self.unsent.iter().map(|position| position.point());
        if self.style.filled {
            let grow = |bounds: Stroke, at: Point| {
                let from = Point::new(bounds.from.x.min(at.x), bounds.from.y.min(at.y));
                Stroke::block(from, Point::new(bounds.to.x.max(at.x), bounds.to.y.max(at.y)))
            };
            let first = points.clone().next().unwrap_or_default();
            return filled_shape_time::<S>(points.fold(Stroke::block(first, first), grow));
        }
        let ends = points.clone().skip(1).chain(points.clone().take(self.is_closed.into()));
        points.zip(ends).map(|(from, to)| line_time::<S>(Stroke::line(from, to))).sum()
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Polyline<'_, S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        if !cx.link.is_open() {
            let time = cx.module.timing.drawing(self.time());
            let Self { unsent, style, is_closed } = *self;
            send(cx, Instruction::Path { points: unsent.len() as u8, is_closed, style })
                .takes(time);
        }
        let Some(at) = self.unsent.split_off_first() else { return Step::DONE };
        cx.link.bytes([at.x(), if self.unsent.is_empty() { at.y() | LAST_POINT } else { at.y() }]);
        cx.module.open = Open::Path(at.point());
        Step::done_if(self.unsent.is_empty())
    }
}

/// Draws lines through some points and back to the first.
///
/// ```
/// # use sparkfun_glcd::{Panel128x64, Position, green::command::Polygon};
/// let corners = [Position::<Panel128x64>::new(10, 20)?, Position::new(30, 20)?, Position::new(20, 5)?];
/// let triangle = Polygon::new(&corners)?.filled();
/// # Ok::<(), sparkfun_glcd::RangeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Polygon<'a, S>(Polyline<'a, S>);

impl<'a, S: Panel> Polygon<'a, S> {
    /// Refuses fewer than 3 points, and more than 16.
    pub const fn new(points: &'a [Position<S>]) -> Result<Self, RangeError> {
        Ok(Self(attempt!(Polyline::through(points, true))))
    }

    /// How it combines with the screen; `Mode::Copy` by default.
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.0.style.mode = mode;
        self
    }

    /// Fills it too.
    #[must_use]
    pub const fn filled(mut self) -> Self {
        self.0.style.filled = true;
        self
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Polygon<'_, S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        self.0.advance(cx)
    }
}
