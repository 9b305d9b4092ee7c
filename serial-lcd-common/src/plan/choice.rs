//! Choosing the fastest way to the wanted picture.

use core::ops::Range;

use super::scan::{Recipe, Scan};
use super::search::Lean;
use super::{Brush, Plotter};
use crate::frame::{Frame, Frames};
use crate::geometry::Size;
use crate::module::{Context, Step};
use crate::stroke::Ink;
use crate::units::Micros;

#[derive(Clone, Copy, Debug)]
pub enum Way {
    Upload,
    Strokes(Recipe),
}

impl Way {
    /// Queues the command that it starts with, and returns whether that discards the old picture.
    pub fn open<M: Plotter>(self, cx: &mut Context<M>) -> bool {
        match self {
            Self::Upload => M::open_upload(cx, 0),
            Self::Strokes(Recipe { cleared: true, .. }) => cx.clear(),
            Self::Strokes(_) => return false,
        }
        true
    }
}

/// How much there is to draw.
struct Census {
    columns: Range<u8>,
    pixels: u16,
}

impl Census {
    /// Of the pixels that differ, with `shown` masked by `keep`.
    #[inline(never)]
    fn of<S: Size>(frames: &Frames<S>, keep: u8) -> Self {
        let mut census = Self { columns: Range { start: S::WIDTH, end: 0 }, pixels: 0 };
        for band in 0..Frame::<S>::BANDS {
            for x in 0..S::WIDTH {
                let differ = frames.wanted.byte(x, band) ^ (frames.shown.byte(x, band) & keep);
                if differ != 0 {
                    census.pixels += differ.count_ones() as u16;
                    census.columns = census.columns.start.min(x)..census.columns.end.max(x + 1);
                }
            }
        }
        census
    }
}

struct Contest<'a, M: Plotter> {
    scan: &'a mut Scan,
    frames: &'a Frames<M::Screen>,
    cx: &'a Context<M>,
    mend: Census,
    redraw: Census,
    winner: Way,
    record: Micros,
}

/// Picks the fastest way, and leaves `scan` at its start. Mending needs `shown` to be `known`.
pub fn choose<M: Plotter>(
    scan: &mut Scan,
    frames: &Frames<M::Screen>,
    cx: &Context<M>,
    known: bool,
) -> Way {
    let by_inks = Recipe { brush: Brush::Ink(cx.module.first_ink()), ..Recipe::default() };
    let by_inverting = Recipe { brush: Brush::Invert, ..Recipe::default() };
    let afresh = Recipe { cleared: true, ..Recipe::default() };
    let (mend, redraw) = (Census::of(frames, 0xFF), Census::of(frames, 0));
    let mut contest = Contest {
        scan,
        frames,
        cx,
        mend,
        redraw,
        winner: Way::Strokes(afresh),
        record: Micros(u32::MAX),
    };
    if known && contest.is_plainly_mended() {
        contest.winner = Way::Strokes(by_inks);
    } else {
        if M::UPLOADS {
            contest.enter(Way::Upload, contest.record);
        }
        // The likelier winner goes first, so that its time cuts the others' rehearsals short.
        let mut recipes = [by_inks, by_inverting, afresh];
        if contest.redraw.pixels < contest.mend.pixels {
            recipes = [afresh, by_inks, by_inverting];
        }
        for recipe in recipes {
            if (known || recipe.cleared) && (M::INVERTS || recipe.brush != Brush::Invert) {
                contest.enter_leans(recipe);
            }
        }
    }
    contest.prepare(contest.winner);
    contest.winner
}

impl<M: Plotter> Contest<'_, M> {
    /// Whether mending wins for certain: it costs a point for each pixel at most, and a redraw
    /// costs a clear and the module's work for each pixel at least.
    fn is_plainly_mended(&self) -> bool {
        let tariff = M::tariff(self.cx, Brush::Ink(Ink::On));
        let at_most = (tariff.point + tariff.pixel).times(self.mend.pixels);
        let at_least = tariff.clear + tariff.pixel.times(self.redraw.pixels);
        self.mend.pixels == 0 || (!M::THOROUGH && at_most < at_least)
    }

    /// Takes the scan to the start of `way`, and returns how many pixels it has to mend.
    fn prepare(&mut self, way: Way) -> u16 {
        let Way::Strokes(recipe) = way else { return 0 };
        let census = if recipe.cleared { &self.redraw } else { &self.mend };
        self.scan.restart(census.columns.clone(), recipe);
        census.pixels
    }

    /// Enters `recipe` and, if there is time to be thorough, tries each lean for each pass in turn.
    fn enter_leans(&mut self, mut recipe: Recipe) {
        if !M::THOROUGH {
            self.enter(Way::Strokes(recipe), self.record);
            return;
        }
        // No lean makes up for more than a quarter.
        let hopeless = self.record + Micros(self.record.0 / 4);
        let mut fastest = self.enter(Way::Strokes(recipe), hopeless);
        let passes =
            if fastest >= hopeless { 0 } else { 1 + usize::from(recipe.has_second_pass()) };
        for pass in 0..passes {
            for lean in [Lean::Across, Lean::Down] {
                let mut variant = recipe;
                if let Some(slot) = variant.leans.get_mut(pass) {
                    *slot = lean;
                }
                let time = self.enter(Way::Strokes(variant), fastest);
                if time < fastest {
                    (recipe, fastest) = (variant, time);
                }
            }
        }
    }

    /// Rehearses `way`. Returns the time until the module has finished, or `limit` once it cannot be less.
    #[inline(never)]
    fn enter(&mut self, way: Way, limit: Micros) -> Micros {
        let pixels = self.prepare(way);
        let tariff = M::tariff(self.cx, Brush::default());
        let least_each = tariff.pixel.min(tariff.point);
        let cx = &mut self.cx.clone();
        cx.link = self.cx.link.understudy();
        way.open(cx);
        let mut time = cx.link.rehearse();
        while M::UPLOADS && cx.link.pad() {
            time = time + cx.link.rehearse();
        }
        while let Way::Strokes(_) = way {
            if time + least_each.times(pixels - self.scan.mended) >= limit {
                return limit;
            }
            let Some((stroke, brush)) = self.scan.next(self.frames, cx) else { break };
            let mut step = Step::More;
            while step == Step::More {
                step = M::plot(cx, stroke, brush);
                time = time + cx.link.rehearse();
            }
        }
        cx.link.pause(Micros::ZERO);
        time = time + cx.link.rehearse();
        if time < self.record {
            (self.winner, self.record) = (way, time);
        }
        time
    }
}
