//! The direct target of a module that draws in strokes.

use super::interface::StrokeModule;
use crate::graphics::{DirectStroke, Renderer};
use crate::module::{Context, Unbuffered};
use crate::proceed;
use crate::units::{Ink, Point, Shape, Slopes, Step};

/// Each stroke goes straight to the module, so there is nothing to remember.
impl<M: StrokeModule> Renderer<M> for Unbuffered {
    fn slopes(cx: &Context<M>, ink: Ink) -> Slopes {
        M::costs(cx, ink).slopes
    }

    fn draw(&mut self, cx: &mut Context<M>, pending: &mut DirectStroke) -> Step {
        let DirectStroke { stroke, ink, .. } = *pending;
        cx.screen.overdraw();
        let is_solid_screen = pending.fills::<M::Screen>() && M::open_solid_screen(cx);
        if (is_solid_screen || !pending.fresh) && cx.queue.pad() {
            return Step::done_if(!cx.queue.is_open());
        }
        // A block that the module cannot fill goes as lines along its longer side.
        let mut line = stroke;
        let mut rest = stroke.from;
        if stroke.shape == Shape::Block && !M::costs(cx, ink).blocks {
            if stroke.width() >= stroke.height() {
                line.to.y = rest.y;
                rest = Point::new(rest.x, rest.y + 1);
            } else {
                line.to.x = rest.x;
                rest = Point::new(rest.x + 1, rest.y);
            }
        }
        proceed!(M::plot(cx, line, ink));
        pending.stroke.from = rest;
        Step::done_if(line == stroke)
    }
}
