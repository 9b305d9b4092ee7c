//! The strokes that turn one frame into another: a pass from left to right for each mode.

use core::ops::Range;

use super::interface::{DrawMode, StrokeModule};
use super::memory::{Memory, View};
use super::search::{Candidate, Direction, Search};
use crate::graphics::frame::{Frame, Frames};
use crate::graphics::geometry::Point;
use crate::graphics::stroke::Stroke;
use crate::module::context::Context;

/// How to go about a picture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Passes {
    /// The screen is cleared first.
    pub cleared: bool,
    /// The first pass's mode. Unless the screen is cleared, an ink is followed by the other.
    pub mode: DrawMode,
    /// For each pass.
    pub directions: [Direction; 2],
}

impl Passes {
    pub fn has_second_pass(&self) -> bool {
        !self.cleared && self.mode != DrawMode::Invert
    }
}

/// The planner's iterator. It yields the same strokes whether or not `shown` is updated as it goes.
#[derive(Debug, Default)]
pub struct Scan {
    memory: Memory,
    columns: Range<u8>,
    x: u8,
    band: u8,
    mode: DrawMode,
    direction: Direction,
    second_pass: Option<Direction>,
    cleared: bool,
    /// Pixels so far.
    pub patched: u16,
}

impl Scan {
    /// Starts over. Nothing outside `columns` may need patching.
    pub fn restart(&mut self, columns: Range<u8>, passes: Passes) {
        let [first, second] = passes.directions;
        self.patched = 0;
        (self.columns, self.mode, self.cleared) = (columns, passes.mode, passes.cleared);
        (self.direction, self.second_pass) = (first, passes.has_second_pass().then_some(second));
        self.rewind();
    }

    fn rewind(&mut self) {
        (self.x, self.band) = (self.columns.start, 0);
        self.memory.restart(self.x);
    }

    pub fn next<M: StrokeModule>(
        &mut self,
        frames: &Frames<M::Screen>,
        cx: &Context<M>,
    ) -> Option<(Stroke, DrawMode)> {
        loop {
            let view = View::new(frames, self.mode, self.cleared, self.second_pass.is_some());
            while self.x < self.columns.end {
                if self.band == 0 {
                    self.memory.slide(&view, self.x);
                }
                for band in self.band..Frame::<M::Screen>::BANDS {
                    let wrong = self.memory.wrong::<M::Screen>(self.x, band);
                    if wrong != 0 {
                        self.band = band;
                        let start = Point::new(self.x, band * 8 + wrong.trailing_zeros() as u8);
                        let costs = M::costs(cx, self.mode);
                        let Candidate { stroke, patched, .. } =
                            Search::best_stroke(&self.memory, view, costs, self.direction, start);
                        self.memory.record::<M::Screen>(stroke);
                        self.patched += patched;
                        return Some((stroke, self.mode));
                    }
                }
                (self.x, self.band) = (self.x + 1, 0);
            }
            let (Some(direction), DrawMode::Ink(ink)) = (self.second_pass.take(), self.mode) else {
                return None;
            };
            (self.direction, self.mode) = (direction, DrawMode::Ink(ink.inverse()));
            self.rewind();
        }
    }
}
