//! How far a flush of a pair of frames has got.
//!
//! A flush is made of passes. A pass first estimates two costs, a band at a time: patching what differs, and clearing and
//! drawing everything. The module's planner then sweeps the screen twice, and sends what differs. Drawing that happens
//! meanwhile never restarts the pass, and whatever the pass misses is left to the next pass.

use crate::context::Step;
use crate::units::{Ink, Micros, Point, Stroke};

/// A bitmap whose bytes are being queued.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transfer {
    pub area: Stroke,
    /// The top pixel of the next byte.
    pub next: Point,
    pub bytes_left: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// No pass is under way.
    Idle,
    EstimatingPatch,
    EstimatingRedraw,
    Sending,
}

/// The state of a pass. It is kept with the frames, so that it outlives any one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pass {
    pub phase: Phase,
    /// Whether the buffer was drawn on during the previous pass.
    pub follows_on: bool,
    /// The next band to estimate.
    pub band: u8,
    pub patch_cost: Micros,
    pub redraw_cost: Micros,
    /// A bit for each band that had changes when it was estimated.
    pub changed_bands: u16,
    /// How far the sweep has got: a pixel for the stroke planner, and a column and a band for the other planners.
    pub place: Point,
    /// Which of its two sweeps over the screen the planner is in.
    pub sweep: Sweep,
    /// The colour of the stroke planner's first sweep.
    pub first_ink: Ink,
    /// Whether Green's planner is still adding bands to the area of `transfer`, and has not opened that bitmap yet.
    pub is_joining: bool,
    pub transfer: Transfer,
}

impl Pass {
    /// No pass is under way. Every field is zero in memory, as `Frames::new` promises a buffer that is all zeros.
    pub const IDLE: Self = Self {
        phase: Phase::Idle,
        follows_on: false,
        band: 0,
        patch_cost: Micros::ZERO,
        redraw_cost: Micros::ZERO,
        changed_bands: 0,
        place: Point::ORIGIN,
        sweep: Sweep::First,
        first_ink: Ink::On,
        is_joining: false,
        transfer: Transfer {
            area: Stroke::block(Point::ORIGIN, Point::ORIGIN),
            next: Point::ORIGIN,
            bytes_left: 0,
        },
    };

    /// For a planner that sweeps along each band in turn: returns the column and band to work on, skipping bands with no
    /// changes, and moves `place` to the start of the band below. Returns `None` after the last band that has changes.
    pub fn take_band(&mut self) -> Option<Point> {
        let mut place = self.place;
        let mut bands =
            self.changed_bands.checked_shr(place.y.into()).filter(|bands| *bands != 0)?;
        while bands & 1 == 0 {
            (place.y, bands) = (place.y + 1, bands >> 1);
        }
        self.place = Point::new(0, place.y + 1);
        Some(place)
    }

    /// Ends a sweep. After the first sweep it goes back to the top left for the second, and after the
    /// second it returns `Done`.
    pub fn next_sweep(&mut self) -> Step {
        if self.sweep == Sweep::Second {
            return Step::DONE;
        }
        (self.sweep, self.place) = (Sweep::Second, Point::ORIGIN);
        Step::More
    }
}

/// A sweep is one trip of a planner over the screen. Each pass makes two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sweep {
    /// The stroke planner patches its first colour. A planner of bitmaps sends the lines or blocks that
    /// make its bitmaps shorter.
    First,
    /// The stroke planner patches the other colour. A planner of bitmaps sends its bitmaps.
    Second,
}
