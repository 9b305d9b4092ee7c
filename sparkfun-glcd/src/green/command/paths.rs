//! Polylines and polygons.

use serial_lcd_common::api::{Command, Position, RangeError};
use serial_lcd_common::kit::{Point, Step, Wiring, attempt, check_length_between};

use crate::config::Panel;
use crate::green::formulas::line_time;
use crate::green::modes::{Mode, Style};
use crate::green::polygon_fill;
use crate::green::protocol::{Instruction, LAST_POINT};
use crate::green::state::{Cx, Module, Open, pad, send};

/// The most points of a path. This bounds the time of one command, and the work of one step.
const MOST_POINTS: u16 = 16;

/// How much quicker a line is as part of a path, where it has no command of its own. Measured, in microseconds.
const SAVED_IN_A_PATH: u32 = 75;

/// Whether the firmware can draw this edge without its last pixel, as it does in a path. If the ends are the same pixel,
/// the firmware draws a stray pixel, and if they are side by side it draws nothing.
fn is_long(from: Point, to: Point) -> bool {
    from.x.abs_diff(to.x) > 1 || from.y.abs_diff(to.y) > 1
}

/// Queues an edge without its last pixel, which is the first pixel of the next edge.
fn send_edge<S: Panel, W>(cx: &mut Cx<S, W>, from: Point, to: Point, mode: Mode) {
    if is_long(from, to) {
        send(cx, Instruction::Edge { from, to, mode });
    } else if from != to {
        send(cx, Instruction::Pixel(from, mode));
    }
}

/// Draws lines through some points. With `Mode::Invert`, a pixel that two of the lines cover is inverted twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Polyline<'a, S> {
    unsent: &'a [Position<S>],
    mode: Mode,
}

impl<'a, S: Panel> Polyline<'a, S> {
    /// Refuses fewer than 2 points, and more than 16.
    pub const fn new(points: &'a [Position<S>]) -> Result<Self, RangeError> {
        attempt!(check_length_between(points.len(), 2, MOST_POINTS));
        Ok(Self { unsent: points, mode: Mode::Copy })
    }

    with_mode!(mode);

    /// Whether the firmware would draw the unsent points rightly as one path.
    fn suits_a_path(&self) -> bool {
        let mut edges = self.unsent.iter().zip(self.unsent.iter().skip(1));
        self.unsent.len() > 1 && edges.all(|(from, to)| is_long(from.point(), to.point()))
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Polyline<'_, S> {
    type Output = ();

    /// The edges go one at a time until the remaining edges can go as a path.
    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        if !cx.queue.is_open() && self.suits_a_path() {
            // Each edge's time is counted as its end is queued, which is two bytes before the
            // firmware can start on that edge.
            let time = cx.module.timing.drawing(SAVED_IN_A_PATH) + cx.link.byte_time().at_most(2);
            let points = self.unsent.len() as u8;
            send(cx, Instruction::Path { points, mode: self.mode }).takes(time);
        }
        let Some(at) = self.unsent.split_off_first().map(|at| at.point()) else {
            return Step::DONE;
        };
        let next = self.unsent.first();
        if cx.queue.is_open() {
            if let Open::Path(from) = cx.module.open {
                let formula = line_time::<S>(from, at, next.is_some(), self.mode) - SAVED_IN_A_PATH;
                cx.link.owe(cx.module.timing.drawing(formula));
            }
            cx.queue.bytes([at.x, if next.is_none() { at.y | LAST_POINT } else { at.y }]);
            cx.module.pad = Some(pad);
            cx.module.open = Open::Path(at);
        } else if let Some(next) = next {
            send_edge(cx, at, next.point(), self.mode);
        } else {
            send(cx, Instruction::Pixel(at, self.mode));
        }
        Step::done_if(next.is_none())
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
pub struct Polygon<'a, S> {
    corners: &'a [Position<S>],
    style: Style,
    /// How many edges of an outline have been sent.
    edges_sent: u8,
    /// The column and band that a filling has reached.
    filled_to: Point,
}

impl<'a, S: Panel> Polygon<'a, S> {
    /// Refuses fewer than 3 points, and more than 16.
    pub const fn new(points: &'a [Position<S>]) -> Result<Self, RangeError> {
        attempt!(check_length_between(points.len(), 3, MOST_POINTS));
        Ok(Self { corners: points, style: Style::OUTLINE, edges_sent: 0, filled_to: Point::ORIGIN })
    }

    with_mode!(style.mode);

    /// Fills the polygon too. The points may go either way round, and the outline may have notches or cross itself.
    ///
    /// A pixel is inside if a line from it to the screen's edge crosses the outline an odd number of times.
    /// `Mode::Invert` inverts each pixel of the inside and the outline once.
    #[must_use]
    pub const fn filled(mut self) -> Self {
        self.style.filled = true;
        self
    }
}

impl<S: Panel, W: Wiring> Command<Module<S, W>> for Polygon<'_, S> {
    type Output = ();

    /// The firmware's own polygon command cannot be ended early without a stray pixel, so each edge
    /// is a command of its own.
    fn advance(&mut self, cx: &mut Cx<S, W>) -> Step {
        let Style { mode, filled } = self.style;
        if filled {
            return polygon_fill::step(cx, self.corners, mode, &mut self.filled_to);
        }
        let corner = |index: u8| self.corners.get(usize::from(index)).map(|at| at.point());
        let first = corner(0).unwrap_or_default();
        if self.corners.iter().all(|at| at.point() == first) {
            send(cx, Instruction::Pixel(first, mode));
            return Step::DONE;
        }
        let Some(from) = corner(self.edges_sent) else { return Step::DONE };
        self.edges_sent += 1;
        send_edge(cx, from, corner(self.edges_sent).unwrap_or(first), mode);
        Step::More
    }
}
