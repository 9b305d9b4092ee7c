//! Choosing the fastest way to the wanted picture.

use core::ops::Range;

use super::interface::{DrawMode, StrokeModule};
use super::scan::{Passes, Scan};
use super::search::Direction;
use crate::graphics::frame::{Frame, Frames};
use crate::graphics::geometry::Size;
use crate::graphics::stroke::Ink;
use crate::module::context::Context;
use crate::module::step::Step;
use crate::wire::units::Micros;

#[derive(Clone, Copy, Debug)]
pub enum Strategy {
    Upload,
    Strokes(Passes),
}

impl Strategy {
    /// Queues the command that it starts with, and returns whether that discards the old picture.
    pub fn open<M: StrokeModule>(self, cx: &mut Context<M>) -> bool {
        match self {
            Self::Upload => M::open_upload(cx, 0),
            Self::Strokes(Passes { cleared: true, .. }) => cx.clear(),
            Self::Strokes(_) => return false,
        }
        true
    }
}

/// How much there is to draw.
struct Changes {
    columns: Range<u8>,
    pixels: u16,
}

impl Changes {
    /// Of the pixels that differ, with `shown` masked by `keep`.
    #[inline(never)]
    fn of<S: Size>(frames: &Frames<S>, keep: u8) -> Self {
        let mut changes = Self { columns: Range { start: S::WIDTH, end: 0 }, pixels: 0 };
        for band in 0..Frame::<S>::BANDS {
            for x in 0..S::WIDTH {
                let differ = frames.wanted.byte(x, band) ^ (frames.shown.byte(x, band) & keep);
                if differ != 0 {
                    changes.pixels += differ.count_ones() as u16;
                    changes.columns = changes.columns.start.min(x)..changes.columns.end.max(x + 1);
                }
            }
        }
        changes
    }
}

struct Comparison<'a, M: StrokeModule> {
    scan: &'a mut Scan,
    frames: &'a Frames<M::Screen>,
    cx: &'a Context<M>,
    patch: Changes,
    redraw: Changes,
    best: Strategy,
    best_time: Micros,
}

/// Picks the fastest strategy, and leaves `scan` at its start. Patching needs `shown` to be `known`.
pub fn choose<M: StrokeModule>(
    scan: &mut Scan,
    frames: &Frames<M::Screen>,
    cx: &Context<M>,
    known: bool,
) -> Strategy {
    let by_inks = Passes { mode: DrawMode::Ink(cx.module.first_ink()), ..Passes::default() };
    let by_inverting = Passes { mode: DrawMode::Invert, ..Passes::default() };
    let afresh = Passes { cleared: true, ..Passes::default() };
    let (patch, redraw) = (Changes::of(frames, 0xFF), Changes::of(frames, 0));
    let mut comparison = Comparison {
        scan,
        frames,
        cx,
        patch,
        redraw,
        best: Strategy::Strokes(afresh),
        best_time: Micros(u32::MAX),
    };
    if known && comparison.patching_surely_wins() {
        comparison.best = Strategy::Strokes(by_inks);
    } else {
        if M::UPLOADS {
            comparison.try_strategy(Strategy::Upload, comparison.best_time);
        }
        // The likelier winner goes first, so that its time cuts the others' dry runs short.
        let mut recipes = [by_inks, by_inverting, afresh];
        if comparison.redraw.pixels < comparison.patch.pixels {
            recipes = [afresh, by_inks, by_inverting];
        }
        for passes in recipes {
            if (known || passes.cleared) && (M::INVERTS || passes.mode != DrawMode::Invert) {
                comparison.try_directions(passes);
            }
        }
    }
    comparison.prepare(comparison.best);
    comparison.best
}

impl<M: StrokeModule> Comparison<'_, M> {
    /// Whether patching wins for certain: it costs a point for each pixel at most, and a redraw
    /// costs a clear and the module's work for each pixel at least.
    fn patching_surely_wins(&self) -> bool {
        let costs = M::costs(self.cx, DrawMode::Ink(Ink::On));
        let at_most = (costs.point + costs.pixel).times(self.patch.pixels);
        let at_least = costs.clear + costs.pixel.times(self.redraw.pixels);
        self.patch.pixels == 0 || (!M::TRIES_DIRECTIONS && at_most < at_least)
    }

    /// Takes the scan to the start of `strategy`, and returns how many pixels it has to patch.
    fn prepare(&mut self, strategy: Strategy) -> u16 {
        let Strategy::Strokes(passes) = strategy else { return 0 };
        let changes = if passes.cleared { &self.redraw } else { &self.patch };
        self.scan.restart(changes.columns.clone(), passes);
        changes.pixels
    }

    /// Tries `passes` and, if there is time to be thorough, tries each direction for each pass in turn.
    fn try_directions(&mut self, mut passes: Passes) {
        if !M::TRIES_DIRECTIONS {
            self.try_strategy(Strategy::Strokes(passes), self.best_time);
            return;
        }
        // No direction makes up for more than a quarter.
        let hopeless = self.best_time + Micros(self.best_time.0 / 4);
        let mut fastest = self.try_strategy(Strategy::Strokes(passes), hopeless);
        let pass_count =
            if fastest >= hopeless { 0 } else { 1 + usize::from(passes.has_second_pass()) };
        for pass in 0..pass_count {
            for direction in [Direction::Across, Direction::Down] {
                let mut variant = passes;
                if let Some(slot) = variant.directions.get_mut(pass) {
                    *slot = direction;
                }
                let time = self.try_strategy(Strategy::Strokes(variant), fastest);
                if time < fastest {
                    (passes, fastest) = (variant, time);
                }
            }
        }
    }

    /// Makes a dry run of `strategy`. Returns the time until the module has finished, or `limit` once it cannot be less.
    #[inline(never)]
    fn try_strategy(&mut self, strategy: Strategy, limit: Micros) -> Micros {
        let pixels = self.prepare(strategy);
        let costs = M::costs(self.cx, DrawMode::default());
        let least_each = costs.pixel.min(costs.point);
        let cx = &mut self.cx.clone();
        cx.link = self.cx.link.dry_run_copy();
        strategy.open(cx);
        let mut time = cx.link.dry_run();
        while M::UPLOADS && cx.link.pad() {
            time = time + cx.link.dry_run();
        }
        while let Strategy::Strokes(_) = strategy {
            if time + least_each.times(pixels - self.scan.patched) >= limit {
                return limit;
            }
            let Some((stroke, mode)) = self.scan.next(self.frames, cx) else { break };
            let mut step = Step::More;
            while step == Step::More {
                step = M::plot(cx, stroke, mode);
                time = time + cx.link.dry_run();
            }
        }
        cx.link.pause(Micros::ZERO);
        time = time + cx.link.dry_run();
        if time < self.best_time {
            (self.best, self.best_time) = (strategy, time);
        }
        time
    }
}
