//! A polyline or polygon, which the firmware draws an edge at a time as its points arrive.

use std::collections::BTreeMap;

use embedded_graphics::prelude::Point;

use super::draw::{FILLED, OMITS_LAST, Painter, at};
use super::shapes::{Run, is_flat, line_pixels};
use super::times;
use crate::modules::firmware::Board;

/// Set in the y of the last point.
const LAST_POINT: u8 = 0x80;

#[derive(Debug)]
pub struct Path {
    first: Point,
    last: Point,
    mode: u8,
    is_closed: bool,
    fill: Option<Fill>,
    /// The x of a point whose y has yet to come.
    x: Option<u8>,
}

impl Path {
    pub fn new(first: Point, mode: u8, is_closed: bool) -> Self {
        let fill = (is_closed && mode & FILLED != 0).then(Fill::default);
        Self { first, last: first, mode, is_closed, fill, x: None }
    }

    /// Takes a byte of a point, and returns the path unless that has ended it.
    pub fn receive(mut self, byte: u8, painter: &mut Painter, board: &mut Board) -> Option<Self> {
        let Some(x) = self.x.take() else { return Some(Self { x: Some(byte), ..self }) };
        let is_last = byte & LAST_POINT != 0;
        self.edge(at(x, byte & !LAST_POINT), self.is_closed || !is_last, painter, board);
        if is_last && self.is_closed {
            self.edge(self.first, true, painter, board);
        }
        if is_last && let Some(fill) = &mut self.fill {
            painter.runs(fill.meet(self.first), self.mode, board);
        }
        (!is_last).then_some(self)
    }

    fn edge(&mut self, to: Point, omits_last: bool, painter: &mut Painter, board: &mut Board) {
        let from = std::mem::replace(&mut self.last, to);
        let Some(fill) = &mut self.fill else {
            let mode = if omits_last { self.mode | OMITS_LAST } else { self.mode & !OMITS_LAST };
            return painter.line(from, to, mode, board);
        };
        painter.check_on_screen(&[from, to], board);
        times::spend(times::polygon_edge(from, to), board);
        painter.runs(fill.edge(from, to), self.mode, board);
    }
}

/// The firmware's filling, which is right for only some polygons. It joins each two visits to a row, in their order.
#[derive(Debug, Default)]
struct Fill {
    /// The x of each row's visit that has no partner yet.
    unpaired: BTreeMap<i32, i32>,
    /// Whether the last edge that was not level went down (1) or up (-1).
    heading: i32,
}

impl Fill {
    fn meet(&mut self, Point { x, y }: Point) -> Option<Run> {
        let partner = self.unpaired.remove(&y);
        if partner.is_none() {
            self.unpaired.insert(y, x);
        }
        partner.map(|partner| Run::Across { y, ends: (x, partner) })
    }

    /// Takes the unpaired visit to row `y`, if its x is such.
    fn take_if(&mut self, y: i32, is_such: impl Fn(i32) -> bool) -> Option<i32> {
        self.unpaired.get(&y).is_some_and(|x| is_such(*x)).then(|| self.unpaired.remove(&y))?
    }

    /// A level edge is drawn only if it turns clockwise from the one before.
    fn level_edge(&mut self, from: Point, to: Point) -> Option<Run> {
        let way = (to.x - from.x).signum();
        if way == 0 || way != -self.heading {
            return None;
        }
        let start = self.take_if(from.y, |x| (from.x - x) * way >= 0).unwrap_or(from.x);
        Some(Run::Across { y: from.y, ends: (start, to.x - way) })
    }

    /// A corner at which the path turns from up to down, or back, is an extra visit.
    fn turn(&mut self, corner: Point) -> Option<Run> {
        let heading = self.heading;
        self.unpaired.entry(corner.y).or_insert(corner.x);
        let partner = self.take_if(corner.y, |x| (x - corner.x) * heading > 0)?;
        Some(Run::Across { y: corner.y, ends: (corner.x + heading, partner) })
    }

    fn edge(&mut self, from: Point, to: Point) -> Vec<Run> {
        let heading = (to.y - from.y).signum();
        if heading == 0 {
            return self.level_edge(from, to).into_iter().collect();
        }
        let turns = std::mem::replace(&mut self.heading, heading) == -heading;
        let mut runs = Vec::from_iter(turns.then(|| self.turn(from)).flatten());
        let visits_row_end = is_flat(from, to) && (to.x - from.x).signum() == heading;
        for row in line_pixels(from, to).chunk_by(|a, b| a.y == b.y) {
            let visit =
                if visits_row_end && row[0].y != to.y { row[row.len() - 1] } else { row[0] };
            if visit != to {
                runs.extend(self.meet(visit));
            }
        }
        runs
    }
}
