//! The stroke planner's part in a pass.

use super::estimate::band_cost;
use super::interface::StrokeModule;
use super::rehearsal::rehearse;
use super::sweep::step;
use crate::graphics::{Band, Frames, Planner, Sweep};
use crate::module::Context;
use crate::units::{Micros, Point, Step};

/// The planner of a [`StrokeModule`].
#[derive(Debug)]
pub struct StrokePlanner;

impl<M: StrokeModule> Planner<M> for StrokePlanner {
    fn estimate(cx: &Context<M>, band: Band<'_>) -> Micros {
        band_cost(cx, band)
    }

    fn send(frames: &mut Frames<M::Screen>, cx: &mut Context<M>) -> Step {
        if frames.pass.sweep == Sweep::First && frames.pass.place == Point::ORIGIN {
            frames.pass.first_ink = cx.module.first_ink();
        }
        if M::REHEARSES && frames.pass.is_rehearsing {
            rehearse(frames, cx, frames.pass.next_trial);
            return Step::More;
        }
        step(frames, cx, None)
    }
}
