//! A quick guess at what a band's strokes will take.

use super::interface::{StrokeCosts, StrokeModule};
use crate::context::Context;
use crate::graphics::Band;
use crate::units::{Ink, Micros, Size, Slopes};

/// If one band needs more strokes than this, they are taken to lie close together.
const CROWD: u16 = 28;

/// Counts of the pixels that one colour has to patch.
#[derive(Default)]
struct Counts {
    pixels: u16,
    /// The numbers of runs of those pixels: down a column, along a row, and along each diagonal.
    runs_down: u16,
    runs_across: u16,
    runs_falling: u16,
    runs_rising: u16,
    /// The number of pixels to patch that touch no other such pixel above or in the column to the left. A
    /// stroke must start at each.
    starts: u16,
    last_column: u8,
}

impl Counts {
    #[inline(never)]
    fn add(&mut self, column: u8) {
        let left = core::mem::replace(&mut self.last_column, column);
        if column == 0 {
            return;
        }
        let count = |pixels: u8| pixels.count_ones() as u16;
        let tops = column & !(column << 1);
        self.pixels += count(column);
        self.runs_down += count(tops);
        self.runs_across += count(column & !left);
        self.runs_falling += count(column & !(left << 1));
        self.runs_rising += count(column & !(left >> 1));
        self.starts += count(tops & !(left | left << 1 | left >> 1));
    }

    fn cost(&self, costs: StrokeCosts, is_sparse: bool) -> Micros {
        // With sloping lines, the search needs fewer strokes than there are runs in any one direction.
        let runs = self.runs_down.min(self.runs_across);
        let mut strokes = if costs.slopes == Slopes::Straight {
            runs
        } else {
            self.starts.midpoint(runs.min(self.runs_falling).min(self.runs_rising))
        };
        if costs.blocks && is_sparse && strokes > CROWD {
            // Where the patches lie close together with little wanted between them, one block erases several.
            strokes = CROWD / 2 + strokes / 5;
        }
        let work = costs.pixel.times(self.pixels) - costs.hidden.times(strokes);
        (costs.stroke.times(strokes) + work).min(costs.point.times(self.pixels))
    }
}

/// About how long it takes to patch `band` with strokes.
pub fn band_cost<M: StrokeModule>(cx: &Context<M>, band: Band<'_>) -> Micros {
    if band.is_unknown {
        return Micros(u32::MAX);
    }
    let (mut on, mut off, mut blank_columns) = (Counts::default(), Counts::default(), 0);
    for x in 0..M::Screen::WIDTH {
        let (wanted, shown) = (band.wanted(x), band.shown(x));
        blank_columns += u8::from(wanted == 0);
        if wanted != shown || on.last_column | off.last_column != 0 {
            on.add(wanted & !shown);
            off.add(shown & !wanted);
        }
    }
    let is_sparse = blank_columns > M::Screen::WIDTH / 4;
    let cost = |counts: Counts, ink| counts.cost(M::costs(cx, ink), is_sparse);
    cost(on, Ink::On) + cost(off, Ink::Off)
}
