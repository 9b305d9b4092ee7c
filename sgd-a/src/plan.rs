//! The cheapest commands for a new picture: bitmaps of the changed columns, band by band, after a
//! clear if that pays, and a line where one long horizontal run is most of a band's change.

use core::ops::Range;

use serial_lcd_common::api::{Frames, Micros};
use serial_lcd_common::kit::{
    Ink, Module as _, Planner, Point, ScreenState, Step, Stroke, Wiring, proceed,
};

use crate::config::Panel84x48;
use crate::state::{self, BAND, BANDS, Cx, Module, WIDTH, open_bitmap};

/// A locate and a bitmap's header. A gap shorter than this is cheaper to send than to skip.
pub const BITMAP_OVERHEAD: u8 = 5;
/// A locate, and a line too.
const COMMAND_BYTES: u8 = 3;

/// The first run of changed columns from `from` on, with gaps shorter than `bridge` included.
pub fn next_run(from: u8, bridge: u8, changed: &dyn Fn(u8) -> bool) -> Option<Range<u8>> {
    let start = (from..WIDTH).find(|x| changed(*x))?;
    let mut end = start + 1;
    for x in start + 1..WIDTH {
        if x - end >= bridge {
            break;
        }
        if changed(x) {
            end = x + 1;
        }
    }
    Some(start..end)
}

/// What the bitmaps go on top of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Base {
    #[default]
    Shown,
    Blank,
    Unknown,
}

/// One band of the two frames.
#[derive(Clone, Copy)]
struct Band<'a> {
    frames: &'a Frames<Panel84x48>,
    index: u8,
    base: Base,
    /// The module's pointer is at the top left of the screen, which is in this band.
    at_origin: bool,
}

impl<'a> Band<'a> {
    fn new<W: Wiring>(frames: &'a Frames<Panel84x48>, index: u8, base: Base, cx: &Cx<W>) -> Self {
        let at_origin = base == Base::Blank || cx.module.points_at(Point::ORIGIN);
        Self { frames, index, base, at_origin: at_origin && index == 0 }
    }

    /// Whether column `x` is still wrong once the horizontal line `line` is drawn.
    fn changed(self, x: u8, line: Option<Stroke>) -> bool {
        let shown = match self.base {
            Base::Shown => self.frames.shown.byte(x, self.index),
            Base::Blank => 0,
            Base::Unknown => return true,
        };
        let crossing = line.filter(|line| line.from.x <= x && x <= line.to.x);
        shown | crossing.map_or(0, |line| 1 << (line.from.y % BAND))
            != self.frames.wanted.byte(x, self.index)
    }

    /// The next bitmap's columns, and whether it needs a locate.
    fn run(self, from: u8, line: Option<Stroke>) -> Option<(Range<u8>, bool)> {
        let run = next_run(from, BITMAP_OVERHEAD, &|x| self.changed(x, line))?;
        let is_near = self.at_origin && line.is_none() && run.start < COMMAND_BYTES;
        Some(if is_near { (0..run.end, false) } else { (run, true) })
    }

    fn time<W: Wiring>(self, cx: &Cx<W>, line: Option<Stroke>) -> Micros {
        let locate = |needed: bool| if needed { COMMAND_BYTES } else { 0 };
        let (mut bytes, mut x, mut work) = (0, 0, Micros::ZERO);
        if let Some(line) = line {
            bytes = locate(!self.at_origin || line.from != Point::ORIGIN) + COMMAND_BYTES;
            work = cx.module.timing.line;
        }
        while let Some((run, locates)) = self.run(x, line) {
            bytes += locate(locates) + BITMAP_OVERHEAD - COMMAND_BYTES + run.end - run.start;
            x = run.end;
        }
        cx.link.byte_time().typical(bytes.into()) + work
    }

    /// The longest run of wanted pixels in one of the band's rows.
    fn longest_line(self, row: u8) -> Option<Stroke> {
        let (mut start, mut longest) = (0, 0..0);
        for x in 0..WIDTH {
            if self.frames.wanted.byte(x, self.index) >> row & 1 == 0 {
                start = x + 1;
            } else if x + 1 - start > longest.end - longest.start {
                longest = start..x + 1;
            }
        }
        let y = self.index * BAND + row;
        Some(Stroke::block(
            Point::new(longest.start, y),
            Point::new(longest.end.checked_sub(1)?, y),
        ))
    }

    /// The least time for this band, and the line that it takes. Two never pay.
    fn best<W: Wiring>(self, cx: &Cx<W>) -> (Micros, Option<Stroke>) {
        let mut best = (self.time(cx, None), None);
        for row in 0..BAND {
            if best.0 > cx.module.timing.line
                && let line @ Some(_) = self.longest_line(row)
            {
                let time = self.time(cx, line);
                if time < best.0 {
                    best = (time, line);
                }
            }
        }
        best
    }
}

/// The state of one flush.
#[derive(Debug, Default)]
pub struct BandPlan {
    /// `None` until the way is chosen.
    base: Option<Base>,
    band: u8,
    /// The band's line has been considered.
    line_considered: bool,
    x: u8,
}

impl<W: Wiring> Planner<Module<W>> for BandPlan {
    fn step(&mut self, frames: &mut Frames<Panel84x48>, cx: &mut Cx<W>) -> Step {
        if cx.link.is_open() {
            while cx.link.has_room() {
                let pixels = frames.wanted.byte(self.x, self.band);
                cx.link.byte(cx.module.bit_order.encode(pixels));
                frames.shown.set_byte(self.x, self.band, pixels);
                self.x += 1;
            }
            return Step::More;
        }
        let touched = frames.take_touched();
        let Some(base) = self.base.filter(|_| !touched) else { return self.choose(frames, cx) };
        if self.band == BANDS {
            cx.screen = ScreenState::Tracked;
            return Step::DONE;
        }
        let band = Band::new(frames, self.band, base, cx);
        if !core::mem::replace(&mut self.line_considered, true) {
            if let (_, Some(line)) = band.best(cx) {
                state::line(cx, line.from, line.to);
                frames.shown.draw(line, Ink::On);
            }
        } else if let Some((run, _)) = band.run(self.x, None) {
            self.x = run.start;
            open_bitmap(cx, run.start, self.band, run.end - run.start);
            run.for_each(|x| frames.shown.set_byte(x, self.band, 0));
        } else {
            *self = Self { base: self.base, band: self.band + 1, ..Self::default() };
        }
        Step::More
    }
}

impl BandPlan {
    fn choose<W: Wiring>(&mut self, frames: &mut Frames<Panel84x48>, cx: &mut Cx<W>) -> Step {
        *self = Self::default();
        let mut base = if frames.follow(&mut cx.screen) { Base::Shown } else { Base::Unknown };
        if base == Base::Shown && frames.wanted.bytes().iter().eq(frames.shown.bytes()) {
            return Step::DONE;
        }
        proceed!(Module::wake(cx));
        let time = |base| {
            (0..BANDS).fold(Micros::ZERO, |time, index| {
                time + Band::new(frames, index, base, cx).best(cx).0
            })
        };
        if cx.link.byte_time().typical(1) + cx.module.timing.clear + time(Base::Blank) < time(base)
        {
            cx.clear();
            frames.follow(&mut cx.screen);
            base = Base::Shown;
        }
        self.base = Some(base);
        Step::More
    }
}
