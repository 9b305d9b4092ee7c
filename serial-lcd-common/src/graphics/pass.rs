//! How far a flush of a pair of frames has got.
//!
//! A pass first estimates two costs, a band at a time: patching what differs, and clearing and drawing it all.
//! It then goes once over the screen. What is drawn meanwhile never restarts it, and is left to the next pass.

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
    /// The buffer was drawn on during the last pass.
    pub follows_on: bool,
    /// The next band to estimate.
    pub band: u8,
    pub patch_cost: Micros,
    pub redraw_cost: Micros,
    /// A bit for each band that had changes when it was estimated.
    pub changed_bands: u16,
    /// The planner's place on the screen, in its own terms.
    pub place: Point,
    /// Which of its two sweeps over the screen the planner is in.
    pub sweep: Sweep,
    /// The colour of the stroke planner's first sweep.
    pub first_ink: Ink,

    /// The planner is still adding bands to the area of `transfer`, and has not opened its bitmap yet.
    pub is_joining: bool,
    pub transfer: Transfer,
}

impl Pass {
    /// No pass. Every field is zero in memory, which `Frames::new` promises.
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

    /// Takes the place on to the next band, for a planner that sweeps along each band in turn. Returns the place as it was,
    /// or `None` after the last band that has changes.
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

    /// Goes back to the top left for the second sweep. Returns `Done` if that is the one that has ended.
    pub fn next_sweep(&mut self) -> Step {
        if self.sweep == Sweep::Second {
            return Step::DONE;
        }
        (self.sweep, self.place) = (Sweep::Second, Point::ORIGIN);
        Step::More
    }
}

/// One of the two times that a pass goes over the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sweep {
    /// The first colour, or the commands that make bitmaps shorter.
    First,
    /// The other colour, or the bitmaps.
    Second,
}
