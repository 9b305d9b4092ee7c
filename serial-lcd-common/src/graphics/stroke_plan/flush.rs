//! Sending the chosen plan.

use super::choice::{Strategy, choose};
use super::interface::{DrawMode, StrokeModule};
use super::scan::Scan;
use crate::graphics::frame::Frames;
use crate::graphics::interface::Planner;
use crate::graphics::stroke::{Ink, Stroke};
use crate::module::context::Context;
use crate::module::screen_state::ScreenState;
use crate::module::step::Step;
use crate::proceed;

#[derive(Clone, Copy, Debug, Default)]
enum Phase {
    #[default]
    Choosing,
    /// With a stroke that is waiting for a change of mode.
    Stroking(Option<(Stroke, DrawMode)>),
    /// With this many bytes of the frame queued.
    Uploading(u16),
}

/// The state of one flush.
#[derive(Debug, Default)]
pub struct StrokePlan {
    scan: Scan,
    phase: Phase,
}

const _: () = assert!(size_of::<StrokePlan>() < 256);

impl<M: StrokeModule> Planner<M> for StrokePlan {
    fn step(&mut self, frames: &mut Frames<M::Screen>, cx: &mut Context<M>) -> Step {
        if !cx.link.is_open() && frames.take_touched() {
            self.phase = Phase::Choosing;
        }
        match self.phase {
            Phase::Choosing => {
                proceed!(M::wake(cx));
                let known = frames.follow(&mut cx.screen);
                let strategy = choose(&mut self.scan, frames, cx, known);
                self.phase = if let Strategy::Upload = strategy {
                    Phase::Uploading(0)
                } else {
                    Phase::Stroking(None)
                };
                if strategy.open(cx) {
                    // An upload that is abandoned is filled up with blank bytes.
                    frames.shown.fill(Ink::Off);
                    cx.screen = ScreenState::Tracked;
                }
            }
            Phase::Stroking(waiting) => {
                let Some((stroke, mode)) = waiting.or_else(|| self.scan.next(frames, cx)) else {
                    return Step::DONE;
                };
                self.phase = Phase::Stroking(Some((stroke, mode)));
                proceed!(M::plot(cx, stroke, mode));
                stroke.for_each_byte(u8::MAX, &mut |x, band, pixels| {
                    let shown = frames.shown.byte(x, band);
                    frames.shown.set_byte(
                        x,
                        band,
                        match mode {
                            DrawMode::Ink(ink) => ink.onto(shown, pixels),
                            DrawMode::Invert => shown ^ pixels,
                        },
                    );
                });
                self.phase = Phase::Stroking(None);
            }
            Phase::Uploading(_) if !M::UPLOADS || !cx.link.is_open() => return Step::DONE,
            Phase::Uploading(index) => {
                let byte = frames.wanted.bytes().get(usize::from(index)).copied().unwrap_or(0);
                if let Some(shown) = frames.shown.bytes_mut().get_mut(usize::from(index)) {
                    *shown = byte;
                }
                cx.link.byte(byte);
                self.phase = Phase::Uploading(index + 1);
            }
        }
        Step::More
    }
}
