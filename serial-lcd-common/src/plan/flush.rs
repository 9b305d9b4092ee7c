//! Choosing the fastest way to the wanted picture, and sending it.

use core::ops::Range;

use super::Plotter;
use super::scan::Scan;
use crate::frame::Frames;
use crate::geometry::Size;
use crate::module::{Context, Glass, Step};
use crate::proceed;
use crate::stroke::{Ink, Stroke};
use crate::units::Micros;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Way {
    Mend,
    Redraw,
    Upload,
}

#[derive(Clone, Copy, Debug, Default)]
enum Stage {
    #[default]
    Choosing,
    /// With a stroke that is waiting for a change of mode.
    Stroking(Option<(Stroke, Ink)>),
    /// With this many bytes of the frame queued.
    Uploading(u16),
}

/// The state of one flush.
#[derive(Debug, Default)]
pub struct StrokePlan {
    scan: Scan,
    stage: Stage,
}

const _: () = assert!(size_of::<StrokePlan>() < 256);

/// How much there is to draw one way.
struct Census {
    columns: Range<u8>,
    pixels: u16,
}

impl Census {
    /// Of the pixels that differ, with `shown` masked by `keep`.
    #[inline(never)]
    fn of<S: Size>(frames: &Frames<S>, keep: u8) -> Self {
        let mut census = Self { columns: Range { start: S::WIDTH, end: 0 }, pixels: 0 };
        for band in 0..S::HEIGHT / 8 {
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

impl StrokePlan {
    /// Queues the next bytes of the flush. `shown` changes only for what is queued.
    pub fn step<M: Plotter>(
        &mut self,
        frames: &mut Frames<M::Screen>,
        cx: &mut Context<M>,
    ) -> Step {
        if !cx.link.is_open() && frames.take_touched() {
            self.stage = Stage::Choosing;
        }
        match self.stage {
            Stage::Choosing => {
                let known = frames.follow(&mut cx.glass);
                let way = self.choose(frames, cx, known);
                self.stage =
                    if way == Way::Upload { Stage::Uploading(0) } else { Stage::Stroking(None) };
                if way != Way::Mend {
                    Self::open(way, cx);
                    // An upload that is abandoned is filled up with blank bytes.
                    frames.shown.fill(Ink::Off);
                    cx.glass = Glass::Tracked;
                }
            }
            Stage::Stroking(waiting) => {
                let Some((stroke, ink)) = waiting.or_else(|| self.scan.next(frames, cx)) else {
                    return Step::DONE;
                };
                self.stage = Stage::Stroking(Some((stroke, ink)));
                proceed!(M::plot(cx, stroke, ink));
                frames.shown.draw(stroke, ink);
                self.stage = Stage::Stroking(None);
            }
            Stage::Uploading(_) if !M::UPLOADS || !cx.link.is_open() => return Step::DONE,
            Stage::Uploading(mut index) => {
                while cx.link.has_room() {
                    let byte = frames.wanted.bytes().get(usize::from(index)).copied().unwrap_or(0);
                    if let Some(shown) = frames.shown.bytes_mut().get_mut(usize::from(index)) {
                        *shown = byte;
                    }
                    cx.link.byte(byte);
                    index += 1;
                }
                self.stage = Stage::Uploading(index);
            }
        }
        Step::More
    }

    fn open<M: Plotter>(way: Way, cx: &mut Context<M>) {
        match way {
            Way::Mend => {}
            Way::Redraw => cx.clear(),
            Way::Upload => M::open_upload(cx, 0),
        }
    }

    /// Picks the fastest way, and leaves the scan at its start.
    fn choose<M: Plotter>(
        &mut self,
        frames: &Frames<M::Screen>,
        cx: &Context<M>,
        known: bool,
    ) -> Way {
        let (mend, redraw) = (Census::of(frames, 0xFF), Census::of(frames, 0));
        let prepare = |scan: &mut Scan, way: Way| match way {
            Way::Mend => scan.restart(mend.columns.clone(), Some(cx.module.first_ink())),
            _ => scan.restart(redraw.columns.clone(), None),
        };
        // The likelier winner goes first, so that its time cuts the other's rehearsal short.
        let order = if mend.pixels <= redraw.pixels {
            [Way::Upload, Way::Mend, Way::Redraw]
        } else {
            [Way::Upload, Way::Redraw, Way::Mend]
        };
        let mut best = (Way::Redraw, Micros(u32::MAX));
        for way in order {
            if (way != Way::Upload || M::UPLOADS) && (way != Way::Mend || known) {
                prepare(&mut self.scan, way);
                let time = self.rehearse(way, frames, cx, best.1);
                if time < best.1 {
                    best = (way, time);
                }
            }
        }
        prepare(&mut self.scan, best.0);
        best.0
    }

    /// The time until the module has finished, or any time from `limit` up if it is no less.
    fn rehearse<M: Plotter>(
        &mut self,
        way: Way,
        frames: &Frames<M::Screen>,
        real: &Context<M>,
        limit: Micros,
    ) -> Micros {
        let cx = &mut Context { link: real.link.understudy(), ..real.clone() };
        Self::open(way, cx);
        let mut time = cx.link.rehearse();
        while M::UPLOADS && cx.link.pad() {
            time = time + cx.link.rehearse();
        }
        while way != Way::Upload
            && time < limit
            && let Some((stroke, ink)) = self.scan.next(frames, cx)
        {
            let mut step = Step::More;
            while step == Step::More {
                step = M::plot(cx, stroke, ink);
                time = time + cx.link.rehearse();
            }
        }
        cx.link.pause(Micros::ZERO);
        time + cx.link.rehearse()
    }
}
