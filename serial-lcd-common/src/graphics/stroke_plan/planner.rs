//! The stroke planner's part in a pass.

use super::estimate::band_cost;
use super::interface::StrokeModule;

use super::sweep::step;
use crate::graphics::{Band, Frames, Planner, Sweep};
use crate::module::Context;
use crate::proceed;
use crate::units::{Ink, Micros, Point, Size, Step, Stroke};

/// The planner of a [`StrokeModule`].
#[derive(Debug)]
pub struct StrokePlanner;

impl<M: StrokeModule> Planner<M> for StrokePlanner {
    fn estimate(cx: &Context<M>, band: Band<'_>) -> Micros {
        band_cost(cx, band)
    }

    fn send<S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>) -> Step {
        if !S::IS_SCREEN && frames.unknown_bands != 0 {
            return erase(frames, cx);
        }
        if frames.pass.sweep == Sweep::First && frames.pass.place == Point::ORIGIN {
            frames.pass.first_ink = cx.module.first_ink();
        }
        step(frames, cx)
    }
}

/// Takes a step of blanking a canvas that may show anything: as one block, or else a row at a time.
fn erase<M: StrokeModule, S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>) -> Step {
    let top = frames.pass.place;
    let bottom = if M::costs(cx, Ink::Off).blocks { S::HEIGHT - 1 } else { top.y };
    let rows = Stroke::block(top, Point::new(S::WIDTH - 1, bottom));
    proceed!(M::plot(cx, frames.on_screen(rows), Ink::Off));
    frames.pass.place.y = bottom + 1;
    if frames.pass.place.y == S::HEIGHT {
        frames.shown.fill(Ink::Off);
        (frames.unknown_bands, frames.pass.place) = (0, Point::ORIGIN);
    }
    Step::More
}
