//! The strokes that turn one frame into another: a pass from left to right for each brush.

use core::ops::Range;

use super::memory::{Memory, View};
use super::search::{Candidate, Lean, Search};
use super::{Brush, Plotter};
use crate::frame::{Frame, Frames};
use crate::geometry::Point;
use crate::module::Context;
use crate::stroke::Stroke;

/// How to go about a picture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Recipe {
    /// The screen is cleared first.
    pub cleared: bool,
    /// The first pass's brush. Unless the screen is cleared, an ink is followed by the other.
    pub brush: Brush,
    /// For each pass.
    pub leans: [Lean; 2],
}

impl Recipe {
    pub fn has_second_pass(&self) -> bool {
        !self.cleared && self.brush != Brush::Invert
    }
}

/// The planner's iterator. It yields the same strokes whether or not `shown` is updated as it goes.
#[derive(Debug, Default)]
pub struct Scan {
    memory: Memory,
    columns: Range<u8>,
    x: u8,
    band: u8,
    brush: Brush,
    lean: Lean,
    second_pass: Option<Lean>,
    cleared: bool,
    /// Pixels so far.
    pub mended: u16,
}

impl Scan {
    /// Starts over. Nothing outside `columns` may need mending.
    pub fn restart(&mut self, columns: Range<u8>, recipe: Recipe) {
        let [first, second] = recipe.leans;
        self.mended = 0;
        (self.columns, self.brush, self.cleared) = (columns, recipe.brush, recipe.cleared);
        (self.lean, self.second_pass) = (first, recipe.has_second_pass().then_some(second));
        self.rewind();
    }

    fn rewind(&mut self) {
        (self.x, self.band) = (self.columns.start, 0);
        self.memory.restart(self.x);
    }

    pub fn next<M: Plotter>(
        &mut self,
        frames: &Frames<M::Screen>,
        cx: &Context<M>,
    ) -> Option<(Stroke, Brush)> {
        loop {
            let view = View::new(frames, self.brush, self.cleared, self.second_pass.is_some());
            while self.x < self.columns.end {
                if self.band == 0 {
                    self.memory.slide(&view, self.x);
                }
                for band in self.band..Frame::<M::Screen>::BANDS {
                    let wrong = self.memory.wrong::<M::Screen>(self.x, band);
                    if wrong != 0 {
                        self.band = band;
                        let start = Point::new(self.x, band * 8 + wrong.trailing_zeros() as u8);
                        let tariff = M::tariff(cx, self.brush);
                        let Candidate { stroke, mended, .. } =
                            Search::best_stroke(&self.memory, view, tariff, self.lean, start);
                        self.memory.record::<M::Screen>(stroke);
                        self.mended += mended;
                        return Some((stroke, self.brush));
                    }
                }
                (self.x, self.band) = (self.x + 1, 0);
            }
            let (Some(lean), Brush::Ink(ink)) = (self.second_pass.take(), self.brush) else {
                return None;
            };
            (self.lean, self.brush) = (lean, Brush::Ink(ink.inverse()));
            self.rewind();
        }
    }
}
