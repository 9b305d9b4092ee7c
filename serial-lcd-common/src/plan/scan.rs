//! The strokes that turn one frame into another: a pass from left to right for each colour.

use core::ops::Range;

use super::Plotter;
use super::memory::{Memory, View};
use super::search::Search;
use crate::frame::{Frame, Frames};
use crate::geometry::Point;
use crate::module::Context;
use crate::stroke::{Ink, Stroke};

/// The planner's iterator. It yields the same strokes whether or not `shown` is updated as it goes.
#[derive(Debug, Default)]
pub struct Scan {
    memory: Memory,
    columns: Range<u8>,
    x: u8,
    band: u8,
    ink: Ink,
    /// A pass in the other colour follows.
    first: bool,
    cleared: bool,
}

impl Scan {
    /// Starts over: on the screen as it is, given the colour to mend first, or else on a blank one.
    pub fn restart(&mut self, columns: Range<u8>, first_ink: Option<Ink>) {
        self.columns = columns;
        self.ink = first_ink.unwrap_or(Ink::On);
        self.first = first_ink.is_some();
        self.cleared = first_ink.is_none();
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
    ) -> Option<(Stroke, Ink)> {
        loop {
            let view = View::new(frames, self.ink, self.cleared, self.first);
            while self.x < self.columns.end {
                self.memory.slide(&view, self.x);
                while self.band < Frame::<M::Screen>::BANDS {
                    let wrong = self.memory.wrong::<M::Screen>(self.x, self.band);
                    if wrong != 0 {
                        let start =
                            Point::new(self.x, self.band * 8 + wrong.trailing_zeros() as u8);
                        let tariff = M::tariff(cx, self.ink);
                        let stroke = Search::best_stroke(&self.memory, &view, &tariff, start);
                        self.memory.record::<M::Screen>(stroke);
                        return Some((stroke, self.ink));
                    }
                    self.band += 1;
                }
                (self.x, self.band) = (self.x + 1, 0);
            }
            if !core::mem::take(&mut self.first) {
                return None;
            }
            self.ink = self.ink.inverse();
            self.rewind();
        }
    }
}
