//! Sending the chosen plan.

use super::choice::{Way, choose};
use super::scan::Scan;
use super::{Brush, Plotter};
use crate::frame::Frames;
use crate::module::{Context, Glass, Step};
use crate::proceed;
use crate::stroke::{Ink, Stroke};

#[derive(Clone, Copy, Debug, Default)]
enum Stage {
    #[default]
    Choosing,
    /// With a stroke that is waiting for a change of mode.
    Stroking(Option<(Stroke, Brush)>),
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
                proceed!(M::wake(cx));
                let known = frames.follow(&mut cx.glass);
                let way = choose(&mut self.scan, frames, cx, known);
                self.stage =
                    if let Way::Upload = way { Stage::Uploading(0) } else { Stage::Stroking(None) };
                if way.open(cx) {
                    // An upload that is abandoned is filled up with blank bytes.
                    frames.shown.fill(Ink::Off);
                    cx.glass = Glass::Tracked;
                }
            }
            Stage::Stroking(waiting) => {
                let Some((stroke, brush)) = waiting.or_else(|| self.scan.next(frames, cx)) else {
                    return Step::DONE;
                };
                self.stage = Stage::Stroking(Some((stroke, brush)));
                proceed!(M::plot(cx, stroke, brush));
                stroke.for_each_byte(u8::MAX, &mut |x, band, pixels| {
                    let shown = frames.shown.byte(x, band);
                    frames.shown.set_byte(
                        x,
                        band,
                        match brush {
                            Brush::Ink(ink) => ink.onto(shown, pixels),
                            Brush::Invert => shown ^ pixels,
                        },
                    );
                });
                self.stage = Stage::Stroking(None);
            }
            Stage::Uploading(_) if !M::UPLOADS || !cx.link.is_open() => return Step::DONE,
            Stage::Uploading(index) => {
                let byte = frames.wanted.bytes().get(usize::from(index)).copied().unwrap_or(0);
                if let Some(shown) = frames.shown.bytes_mut().get_mut(usize::from(index)) {
                    *shown = byte;
                }
                cx.link.byte(byte);
                self.stage = Stage::Uploading(index + 1);
            }
        }
        Step::More
    }
}
