//! The most profitable stroke through one wrong pixel.

use super::interface::StrokeCosts;
use super::view::View;
use crate::avr::product;
use crate::units::{Point, Size, Slopes, Stroke};

/// Microseconds saved, or lost if negative.
type Profit = i32;

/// A move of one pixel, as its changes of x and y.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Offset(i8, i8);

const RIGHT: Offset = Offset(1, 0);
const DOWN: Offset = Offset(0, 1);
const UP: Offset = Offset(0, -1);

impl Offset {
    /// The pixel at this offset from `point`. A move past the top edge wraps to a row far below the screen.
    fn from(self, point: Point) -> Point {
        Point::new(point.x.wrapping_add_signed(self.0), point.y.wrapping_add_signed(self.1))
    }
}

/// A slope as a fraction: the pixels moved sideways, over the pixels moved forward.
#[derive(Clone, Copy)]
struct Slope(u8, u8);

impl Slope {
    fn exceeds(self, other: Self) -> bool {
        product(self.0, other.1) > product(other.0, self.1)
    }
}

/// The limit on a sloping line's length. Its [`Slope`]s are counted in half pixels, and have to fit in bytes.
const LONGEST_SLOPE: u8 = 127;

/// A block stops growing once this many pixels have been examined, which keeps each step short.
const MOST_LOOKS: u16 = 1000;

#[derive(Clone, Copy)]
struct Candidate {
    stroke: Stroke,
    patched: u16,
    profit: Profit,
}

pub struct Search<'a, S: Size> {
    view: &'a View<'a, S>,
    costs: StrokeCosts,
    /// What a pixel left wrong is expected to cost later.
    worth: Profit,
    best: Candidate,
}

impl<'a, S: Size> Search<'a, S> {
    /// The most profitable stroke that patches `start`, which is the top wrong pixel of the leftmost column that has one.
    /// The stroke never costs more than points would.
    pub fn best_stroke(view: &'a View<'a, S>, costs: StrokeCosts, start: Point) -> Stroke {
        let point = costs.point.0 as Profit;
        let worth = point - point / 4;
        let single =
            Candidate { stroke: Stroke::block(start, start), patched: 1, profit: worth - point };
        let mut search = Self { view, costs, worth, best: single };
        let (down, bottom) = search.walk(start, DOWN);
        let (right, tip) = search.walk(start, RIGHT);

        if costs.blocks {
            search.grow(down);
            if right.patched > 1 {
                search.grow(right);
            }
        }
        if costs.slopes == Slopes::Diagonal {
            search.walk(start, Offset(1, 1));
            search.walk(start, Offset(1, -1));
        } else if costs.slopes == Slopes::Any {
            // A steep line that rises starts at the bottom of its first column.
            let runs = [
                (start, tip, RIGHT, DOWN),
                (start, tip, RIGHT, UP),
                (start, bottom, DOWN, RIGHT),
                (bottom, start, UP, RIGHT),
            ];
            for (from, corner, forward, sideways) in runs {
                if search.view.is_wrong(sideways.from(forward.from(corner))) {
                    search.wander(from, corner, forward, sideways);
                }
            }
        }
        search.best.stroke
    }

    fn profit(&self, patched: u16, pixels: u16) -> Profit {
        // The arithmetic wraps, so that an absurd time table gives a poor plan and no panic.
        let work = self.costs.pixel.0.wrapping_mul(pixels.into());
        let cost = self.costs.stroke.0.wrapping_add(work.saturating_sub(self.costs.hidden.0));
        self.worth.wrapping_mul(patched.into()).wrapping_sub(cost as Profit)
    }

    fn offer(&mut self, candidate: Candidate) {
        if candidate.profit > self.best.profit {
            self.best = candidate;
        }
    }

    /// Follows a straight line from `start`. Returns the best stroke along that line, and the last wrong pixel before any gap.
    #[inline(never)]
    fn walk(&mut self, start: Point, forward: Offset) -> (Candidate, Point) {
        let mut best =
            Candidate { stroke: Stroke::block(start, start), patched: 1, profit: Profit::MIN };
        let (mut at, mut end, mut unbroken) = (start, start, start);
        // Crossing a longer gap costs more than a new stroke after it.
        let longest_gap = self.costs.hidden.0.max(self.costs.stroke.0 / 2);
        let (mut pixels, mut patched, mut gap) = (1, 1, 0);
        loop {
            (at, pixels) = (forward.from(at), pixels + 1);
            if self.view.is_wrong(at) {
                (patched, gap) = (patched + 1, 0);
                if patched == pixels {
                    unbroken = at;
                }
                let profit = self.profit(patched, pixels);
                if profit > best.profit {
                    (end, best.patched, best.profit) = (at, patched, profit);
                }
            } else if gap < longest_gap && self.view.is_open(at) {
                gap = gap.saturating_add(self.costs.pixel.0);
            } else {
                break;
            }
        }
        if end != start {
            best.stroke = Stroke::line(start, end);
            self.offer(best);
        }
        (best, unbroken)
    }

    /// Looks for a sloping line that begins with the straight run from `start` to `corner`. It follows wrong pixels only,
    /// moving `forward`, and `sideways` too where it must.
    ///
    /// It keeps the range of slopes that draw the pixels so far. A line can end wherever its own
    /// slope is in that range.
    #[inline(never)]
    fn wander(&mut self, start: Point, corner: Point, forward: Offset, sideways: Offset) {
        let straight = (corner.x - start.x + corner.y.abs_diff(start.y)).min(LONGEST_SLOPE);
        let (mut above, mut up_to) = (Slope(0, 1), Slope(1, (2 * straight).max(1)));
        let (mut at, mut side_steps, mut end) = (corner, 0, (corner, 0));
        for steps in straight + 1..LONGEST_SLOPE {
            at = forward.from(at);
            // Slopes above this one put the pixel a step to the side.
            let split = Slope(2 * side_steps + 1, 2 * steps);
            let (may_keep, may_turn) = (split.exceeds(above), up_to.exceeds(split));
            if may_keep && side_steps > 0 && self.view.is_wrong(at) {
                up_to = if may_turn { split } else { up_to };
            } else if may_turn && self.view.is_wrong(sideways.from(at)) {
                (at, side_steps) = (sideways.from(at), side_steps + 1);
                above = if may_keep { split } else { above };
            } else {
                break;
            }
            let (slope, patched) = (Slope(side_steps, steps), u16::from(steps) + 1);
            if slope.exceeds(above) && !slope.exceeds(up_to) {
                end = (at, patched);
            }
        }
        let (end, patched) = end;
        if patched > 0 {
            self.offer(Candidate {
                stroke: Stroke::line(start, end),
                patched,
                profit: self.profit(patched, patched),
            });
        }
    }

    /// Widens a horizontal or vertical line into a block, one side at a time, for as long as the profit grows.
    fn grow(&mut self, mut block: Candidate) {
        let (mut right, mut down, mut up) = (true, true, true);
        while (right || down || up) && self.view.looks.get() < MOST_LOOKS {
            right = right && self.widen(&mut block, RIGHT);
            down = down && self.widen(&mut block, DOWN);
            up = up && self.widen(&mut block, UP);
        }
        self.offer(block);
    }

    fn widen(&self, block: &mut Candidate, side: Offset) -> bool {
        let Stroke { from, to, .. } = block.stroke;
        let (corner, along, length) = match side {
            RIGHT => (Point::new(to.x, from.y), DOWN, block.stroke.height()),
            DOWN => (Point::new(from.x, to.y), RIGHT, block.stroke.width()),
            _ => (from, RIGHT, block.stroke.width()),
        };
        let (mut at, mut patched) = (side.from(corner), block.patched);
        for _ in 0..length {
            if self.view.is_wrong(at) {
                patched += 1;
            } else if !self.view.is_open(at) {
                return false;
            }
            at = along.from(at);
        }
        let stroke = if side == UP {
            Stroke::block(UP.from(from), to)
        } else {
            Stroke::block(from, side.from(to))
        };
        let profit = self.profit(patched, stroke.pixels());
        let pays = patched > block.patched && profit > block.profit;
        if pays {
            *block = Candidate { stroke, patched, profit };
        }
        pays
    }
}
