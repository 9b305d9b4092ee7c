//! The buffered and direct `DrawTarget`s.

use serial_lcd_common::api::{Frames, Unbuffered};
use serial_lcd_common::kit::{
    Buffer, Graphic, Ink, Paint, Paints, Plotter, Slopes, Step, StrokePlan,
};

use crate::config::Panel120x32;
use crate::module::{Cx, Module};

impl Graphic for Module {
    type Canvas = Frames<Panel120x32>;
}

impl Buffer<Module> for Frames<Panel120x32> {
    type Plan = StrokePlan;

    fn flush_step(&mut self, plan: &mut StrokePlan, cx: &mut Cx) -> Step {
        plan.step(self, cx)
    }
}

impl Paints for Module {
    type Screen = Panel120x32;
    type Memory = Unbuffered;

    fn slopes(&self, _: Ink) -> Slopes {
        Slopes::Diagonal
    }

    fn paint(cx: &mut Cx, _: &mut Unbuffered, paint: &mut Paint) -> Step {
        Self::paint_strokes(cx, paint)
    }
}
