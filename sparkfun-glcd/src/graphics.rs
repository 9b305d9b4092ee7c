//! What the shared draw targets need to know of the backpack: its strokes, and what they cost.

use serial_lcd_common::api::{Micros, Unbuffered};
use serial_lcd_common::kit::{
    GraphicModule, Ink, Step, Stroke, StrokeCosts, StrokeModule, StrokePlanner,
};

use crate::config::Panel;
use crate::protocol::ALLOWANCE;
use crate::state::{Cx, Module, draw};

impl<S: Panel> GraphicModule for Module<S> {
    type Screen = S;
    type Planner = StrokePlanner;
    type Renderer = Unbuffered;

    /// A near tie goes to patching, which does not flicker.
    fn cost_after_clear(cx: &Cx<S>, drawing: Micros) -> Micros {
        cx.module.timing.clear + drawing + Micros(drawing.0 / 16)
    }
}

impl<S: Panel> StrokeModule for Module<S> {
    fn costs(cx: &Cx<S>, ink: Ink) -> StrokeCosts {
        let (timing, byte) = (&cx.module.timing, cx.link.byte_time());
        let allowance = byte.at_least(ALLOWANCE.0.into());
        let (point_bytes, stroke_bytes) = match ink {
            // Every command is padded there.
            _ if cx.module.is_2009() => (8, 8),
            Ink::On => (5, 7),
            Ink::Off => (5, 6),
        };
        StrokeCosts {
            point: byte.typical(point_bytes) + (timing.trivial + timing.pixel - allowance),
            stroke: byte.typical(stroke_bytes) + (timing.shape - allowance),
            pixel: timing.pixel,
            hidden: allowance - timing.shape,
            slopes: cx.module.slopes(ink),
            blocks: ink == Ink::Off,
        }
    }

    /// Erase-blocks can then sweep over pixels that are about to be drawn.
    fn first_ink(&self) -> Ink {
        Ink::Off
    }

    fn plot(cx: &mut Cx<S>, stroke: Stroke, ink: Ink) -> Step {
        draw(cx, stroke, ink);
        Step::DONE
    }
}
