//! Commands that draw.
//! The 2013 firmware ignores the erase flag of a line, box or circle, so the driver erases those shapes as runs of pixels.

use core::marker::PhantomData;

use serial_lcd_common::api::{Command, Micros, Position, Quantity, RangeError};
use serial_lcd_common::kit::{
    Ink, LinePixels, Point, Run, Slopes, Step, Stroke, attempt, check_u8, product,
};

use crate::config::Panel;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, draw, send};

/// Gives a shape its `with_ink`.
macro_rules! inked {
    ($($shape:ident),*) => {$(
        impl<S: Panel> $shape<S> {
            /// With `Ink::Off`, the command erases exactly the pixels that it would have drawn.
            #[must_use]
            pub const fn with_ink(mut self, ink: Ink) -> Self {
                self.ink = ink;
                self
            }
        }
    )*};
}

inked!(Pixel, Line, Outline, Circle);

/// Queues the next horizontal or vertical run of `pixels`.
fn draw_run<S: Panel>(
    cx: &mut Cx<S>,
    pixels: &mut (impl Iterator<Item = Point> + Copy),
    ink: Ink,
) -> Step {
    let Some(run) = Run::take(pixels, Slopes::Straight) else { return Step::DONE };
    draw(cx, run, ink);
    Step::More
}

/// Draws one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pixel<S> {
    pub(crate) at: Position<S>,
    pub(crate) ink: Ink,
}

impl<S: Panel> Pixel<S> {
    /// The pixel at `at`.
    pub const fn new(at: Position<S>) -> Self {
        Self { at, ink: Ink::On }
    }
}

impl<S: Panel> Command<Module<S>> for Pixel<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        draw(cx, Stroke::block(self.at.point(), self.at.point()), self.ink);
        Step::DONE
    }
}

/// Draws a line, with the same pixels on either firmware.
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(Line::new(Position::new(0, 0)?, Position::new(127, 63)?).with_ink(Ink::Off))?; // Erases a diagonal.
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Line<S> {
    pub(crate) pixels: LinePixels,
    pub(crate) ink: Ink,
    panel: PhantomData<S>,
}

impl<S: Panel> Line<S> {
    /// The line with these ends, both included.
    pub const fn new(from: Position<S>, to: Position<S>) -> Self {
        let pixels = LinePixels::new(Stroke::line(from.point(), to.point()));
        Self { pixels, ink: Ink::On, panel: PhantomData }
    }
}

impl<S: Panel> Command<Module<S>> for Line<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        if cx.module.slopes(self.ink) != Slopes::Any {
            return draw_run(cx, &mut self.pixels, self.ink);
        }
        draw(cx, self.pixels.line(), self.ink);
        Step::DONE
    }
}

/// Draws the four sides of a rectangle: the datasheet's "box".
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(Outline::new(Position::new(10, 10)?, Position::new(60, 40)?))?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Outline<S> {
    pub(crate) block: Stroke,
    pub(crate) ink: Ink,
    sides_erased: u8,
    panel: PhantomData<S>,
}

impl<S: Panel> Outline<S> {
    /// The rectangle with these opposite corners, both included.
    pub const fn new(corner: Position<S>, opposite: Position<S>) -> Self {
        let block = Stroke::block(corner.point(), opposite.point());
        Self { block, ink: Ink::On, sides_erased: 0, panel: PhantomData }
    }
}

impl<S: Panel> Command<Module<S>> for Outline<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        if self.block.width() == 1 || self.block.height() == 1 {
            draw(cx, self.block, self.ink);
        } else if self.ink == Ink::Off {
            let [top, left, bottom, right] = self.block.sides();
            let side = match self.sides_erased {
                0 => top,
                1 => left,
                2 => bottom,
                _ => right,
            };
            draw(cx, side, Ink::Off);
            self.sides_erased += 1;
            return Step::done_if(self.sides_erased == 4);
        } else {
            send(cx, Instruction::Box(self.block));
        }
        Step::DONE
    }
}

/// Erases a filled rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EraseBlock<S>(pub(crate) Stroke, PhantomData<S>);

impl<S: Panel> EraseBlock<S> {
    /// The rectangle with these opposite corners, both included.
    pub const fn new(corner: Position<S>, opposite: Position<S>) -> Self {
        Self(Stroke::block(corner.point(), opposite.point()), PhantomData)
    }
}

impl<S: Panel> Command<Module<S>> for EraseBlock<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        draw(cx, self.0, Ink::Off);
        Step::DONE
    }
}

/// The points that the firmware plots for a circle, an eighth at a time so that runs stay together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct CirclePoints<S> {
    centre: Position<S>,
    radius: u8,
    eighth: u8,
    far: u8,
    near: u8,
    skips_off_screen: bool,
}

impl<S: Panel> CirclePoints<S> {
    fn is_on_screen(point: Point) -> bool {
        point.x < S::WIDTH && point.y < S::HEIGHT
    }

    fn advance(&mut self) -> Point {
        let (dx, dy) =
            if self.eighth & 4 == 0 { (self.far, self.near) } else { (self.near, self.far) };
        let offset = |from: u8, by: u8, back: u8| {
            if back == 0 { from.wrapping_add(by) } else { from.wrapping_sub(by) }
        };
        let point = Point::new(
            offset(self.centre.x(), dx, self.eighth & 1),
            offset(self.centre.y(), dy, self.eighth & 2),
        );
        let square = |value: u8| u32::from(product(value, value));
        let (mut a, b) = (i16::from(self.far), i16::from(self.near) + 1);
        // This is the firmware's test, 2(a² + b(b - 1) - r²) + 1 - 2a > 0, rearranged so that no term is negative.
        if square(self.far) + square(self.near) + u32::from(self.near)
            >= square(self.radius) + u32::from(self.far)
        {
            a -= 1;
        }
        (self.far, self.near) = (a as u8, b as u8);
        if a < b {
            (self.eighth, self.far, self.near) = (self.eighth + 1, self.radius, 0);
        }
        point
    }
}

impl<S: Panel> Iterator for CirclePoints<S> {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        while self.eighth < 8 {
            let point = self.advance();
            if !self.skips_off_screen || Self::is_on_screen(point) {
                return Some(point);
            }
        }
        None
    }
}

/// Draws a circle, or the part of it that is on the screen.
///
/// ```
/// # use sparkfun_glcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64));
/// # lcd.init_cold()?;
/// lcd.send(Circle::new(Position::new(64, 32)?, 20)?)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Circle<S> {
    pub(crate) points: CirclePoints<S>,
    pub(crate) ink: Ink,
}

impl<S: Panel> Circle<S> {
    /// Refuses a radius so large that the firmware's coordinates wrap round onto the screen.
    pub const fn new(centre: Position<S>, radius: u8) -> Result<Self, RangeError> {
        /// The greatest radius at which the circle wraps round onto neither edge of one axis.
        const fn room(centre: u8, side: u8) -> u8 {
            let (forward, back) = (u8::MAX - centre, u8::MAX - (side - 1 - centre));
            if forward < back { forward } else { back }
        }
        let (across, down) = (room(centre.x(), S::WIDTH), room(centre.y(), S::HEIGHT));
        attempt!(check_u8(Quantity::Radius, radius, 0, if across < down { across } else { down }));
        let points = CirclePoints {
            centre,
            radius,
            eighth: 0,
            far: radius,
            near: 0,
            skips_off_screen: true,
        };
        Ok(Self { points, ink: Ink::On })
    }
}

impl<S: Panel> Command<Module<S>> for Circle<S> {
    type Output = ();

    fn advance(&mut self, cx: &mut Cx<S>) -> Step {
        // The 2009 firmware's own circle has different pixels from the 2013 firmware's, and is slow.
        if self.ink == Ink::Off || cx.module.is_2009() {
            return draw_run(cx, &mut self.points, self.ink);
        }
        let timing = &cx.module.timing;
        let pixels = CirclePoints { skips_off_screen: false, ..self.points }.fold(
            Micros::ZERO,
            |time, point| {
                let on_screen = CirclePoints::<S>::is_on_screen(point);
                time + if on_screen {
                    timing.pixels(Stroke::block(point, point))
                } else {
                    timing.off_screen_pixel
                }
            },
        );
        let (centre, radius) = (self.points.centre.point(), self.points.radius);
        send(cx, Instruction::Circle { centre, radius, pixels });
        Step::DONE
    }
}
