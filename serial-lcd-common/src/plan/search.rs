//! The most profitable stroke through one wrong pixel.

use super::Tariff;
use super::memory::{Memory, Pixel, View};
use crate::geometry::{Point, Size};
use crate::stroke::{Slopes, Stroke};

/// Microseconds saved, or lost if negative.
type Profit = i32;

/// One pixel in some direction.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Offset(i8, i8);

const RIGHT: Offset = Offset(1, 0);
const DOWN: Offset = Offset(0, 1);
const UP: Offset = Offset(0, -1);
const NONE: Offset = Offset(0, 0);

impl Offset {
    /// Past the top edge gives a row far beyond the bottom one.
    fn from(self, point: Point) -> Point {
        Point::new(point.x.wrapping_add_signed(self.0), point.y.wrapping_add_signed(self.1))
    }
}

/// A slope as sideways over forward steps.
#[derive(Clone, Copy)]
struct Slope(u8, u8);

impl Slope {
    fn exceeds(self, other: Self) -> bool {
        u16::from(self.0) * u16::from(other.1) > u16::from(other.0) * u16::from(self.1)
    }
}

/// A sloping line's length, such that its [`Slope`]s in half steps fit in bytes.
const LONGEST_SLOPE: u8 = 126;

#[derive(Clone, Copy)]
struct Candidate {
    stroke: Stroke,
    mended: u16,
    profit: Profit,
}

pub struct Search<'a, S: Size> {
    memory: &'a Memory,
    view: &'a View<'a, S>,
    tariff: &'a Tariff,
    limit: u8,
    /// What a pixel left wrong is expected to cost later.
    worth: Profit,
    best: Candidate,
}

impl<'a, S: Size> Search<'a, S> {
    /// `start` is the top wrong pixel of the leftmost column that has one. The result mends it,
    /// and never costs more than points would.
    pub fn best_stroke(
        memory: &'a Memory,
        view: &'a View<'a, S>,
        tariff: &'a Tariff,
        start: Point,
    ) -> Stroke {
        let point = tariff.point.0 as Profit;
        let worth = point - point / 4;
        let best =
            Candidate { stroke: Stroke::block(start, start), mended: 1, profit: worth - point };
        let mut search = Self { memory, view, tariff, limit: memory.limit::<S>(), worth, best };
        let single = search.best;
        let down = search.walk(single, start, DOWN, NONE);
        let right = search.walk(single, start, RIGHT, NONE);
        if tariff.blocks {
            search.grow(down);
            if right.mended > 1 {
                search.grow(right);
            }
        }
        if tariff.slopes >= Slopes::Diagonal {
            search.walk(single, start, Offset(1, 1), NONE);
            search.walk(single, start, Offset(1, -1), NONE);
        }
        if tariff.slopes == Slopes::Any {
            search.walk(single, start, RIGHT, DOWN);
            search.walk(single, start, RIGHT, UP);
            search.walk(single, start, DOWN, RIGHT);
            search.climb(single, start);
        }
        search.best.stroke
    }

    #[inline]
    fn look(&self, pixel: Point) -> Pixel {
        if pixel.x < self.limit && pixel.y < S::HEIGHT {
            self.memory.look(self.view, pixel)
        } else {
            Pixel::Barred
        }
    }

    fn profit(&self, mended: u16, pixels: u16) -> Profit {
        // Wrapping, so that an absurd time table gives a poor plan and no panic.
        let work = self.tariff.pixel.0.wrapping_mul(pixels.into());
        let cost = self.tariff.stroke.0.wrapping_add(work.saturating_sub(self.tariff.hidden.0));
        self.worth.wrapping_mul(mended.into()).wrapping_sub(cost as Profit)
    }

    fn offer(&mut self, candidate: Candidate) {
        if candidate.profit > self.best.profit {
            self.best = candidate;
        }
    }

    /// A steep line that rises to the right starts at the bottom of its first column.
    fn climb(&mut self, single: Candidate, top: Point) {
        let mut bottom = top;
        while self.look(DOWN.from(bottom)) == Pixel::Wrong {
            bottom = DOWN.from(bottom);
        }
        if self.look(Offset(1, -1).from(top)) == Pixel::Wrong {
            self.walk(single, bottom, UP, RIGHT);
        }
    }

    /// Follows a line from `start` in steps of `forward`, and of `sideways` too where that finds
    /// wrong pixels. It keeps the range of slopes that draw the pixels so far; a line can end
    /// wherever its own slope is in that range. Returns the best line that it saw.
    #[inline(never)]
    fn walk(
        &mut self,
        single: Candidate,
        start: Point,
        forward: Offset,
        sideways: Offset,
    ) -> Candidate {
        let mut best = Candidate { profit: Profit::MIN, ..single };
        let (mut above, mut up_to) = (Slope(0, 1), Slope(1, 1));
        let (mut at, mut steps, mut side_steps, mut mended) = (start, 0u8, 0u8, 1u16);
        let mut peak = self.profit(1, 1);
        loop {
            at = forward.from(at);
            steps += 1;
            let mut found = self.look(at);
            if sideways != NONE {
                // Slopes above this one put the pixel a step to the side.
                let split = Slope(2 * side_steps + 1, 2 * steps);
                if !split.exceeds(above) || steps > LONGEST_SLOPE {
                    found = Pixel::Barred;
                }
                let may_turn =
                    found != Pixel::Wrong && up_to.exceeds(split) && steps <= LONGEST_SLOPE;
                let aside = if may_turn { self.look(sideways.from(at)) } else { Pixel::Barred };
                if aside > found {
                    (at, found, side_steps) = (sideways.from(at), aside, side_steps + 1);
                    if split.exceeds(above) {
                        above = split;
                    }
                } else if up_to.exceeds(split) {
                    up_to = split;
                }
            }
            if found == Pixel::Barred {
                break;
            }
            mended += u16::from(found == Pixel::Wrong);
            let profit = self.profit(mended, u16::from(steps) + 1);
            peak = peak.max(profit);
            if found == Pixel::Spare {
                // The gap has cost more than starting another stroke after it would.
                if peak.wrapping_sub(profit) >= self.tariff.point.0 as Profit {
                    break;
                }
                continue;
            }
            let slope = Slope(side_steps, steps);
            let can_end = sideways == NONE || (slope.exceeds(above) && !slope.exceeds(up_to));
            // A climb must get past the top of its first column, which is the pixel to mend.
            let reaches = at.y <= single.stroke.from.y || forward != UP;
            if can_end && reaches && profit > best.profit {
                best = Candidate { stroke: Stroke::line(start, at), mended, profit };
            }
        }
        self.offer(best);
        best
    }

    /// Widens a horizontal or vertical line into a block, a side at a time while that pays.
    fn grow(&mut self, mut block: Candidate) {
        let mut open = [true; 3];
        while open.contains(&true) {
            for (side, open) in [RIGHT, DOWN, UP].into_iter().zip(&mut open) {
                if *open {
                    *open = self.widen(&mut block, side);
                }
            }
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
        let (mut at, mut mended) = (side.from(corner), 0);
        for _ in 0..length {
            match self.look(at) {
                Pixel::Barred => return false,
                Pixel::Spare => {}
                Pixel::Wrong => mended += 1,
            }
            at = along.from(at);
        }
        let stroke = if side == UP {
            Stroke::block(UP.from(from), to)
        } else {
            Stroke::block(from, side.from(to))
        };
        let profit = self.profit(block.mended + mended, stroke.pixels());
        let pays = mended > 0 && profit > block.profit;
        if pays {
            *block = Candidate { stroke, mended: block.mended + mended, profit };
        }
        pays
    }
}
