//! The buffered and direct `DrawTarget`s.

use serial_lcd_common::api::{Frames, Unbuffered};
use serial_lcd_common::kit::{
    Buffer, Graphic, Ink, Paint, Paints, Plotter, Slopes, Step, StrokePlan,
};

use crate::config::Panel;
use crate::state::{Cx, Module};

impl<S: Panel> Graphic for Module<S> {
    type Canvas = Frames<S>;
}

impl<S: Panel> Buffer<Module<S>> for Frames<S> {
    type Plan = StrokePlan;

    fn flush_step(&mut self, plan: &mut StrokePlan, cx: &mut Cx<S>) -> Step {
        plan.step(self, cx)
    }
}

impl<S: Panel> Paints for Module<S> {
    type Screen = S;
    type Memory = Unbuffered;

    fn slopes(&self, ink: Ink) -> Slopes {
        self.slopes(ink)
    }

    fn paint(cx: &mut Cx<S>, _: &mut Unbuffered, paint: &mut Paint) -> Step {
        Self::paint_strokes(cx, paint)
    }
}
