//! What the shared draw targets need to know of the backpack: its strokes, and what they cost.

use serial_lcd_common::api::{Frames, Micros, Unbuffered};
use serial_lcd_common::kit::{
    Band, DirectStroke, GraphicModule, Ink, Size, Slopes, Step, Stroke, StrokeCosts, StrokeModule,
    stroke_plan,
};

use crate::config::Panel;
use crate::protocol::ALLOWANCE;
use crate::state::{Cx, Module, draw};

impl<S: Panel> GraphicModule for Module<S> {
    type Screen = S;
    type DirectBuffer = Unbuffered;

    fn band_cost(cx: &Cx<S>, band: Band<'_>) -> Micros {
        stroke_plan::band_cost(cx, band)
    }

    fn patch<F: Size>(frames: &mut Frames<F>, cx: &mut Cx<S>) -> Step {
        stroke_plan::patch(frames, cx)
    }

    /// Drawing after a clear counts a sixteenth more, so that a near tie goes to patching, which does not flicker.
    fn cost_after_clear(cx: &Cx<S>, drawing: Micros) -> Micros {
        cx.module.timing.clear + drawing + Micros(drawing.0 / 16)
    }

    fn slopes(&self, ink: Ink) -> Slopes {
        self.slopes(ink)
    }

    fn draw(_: &mut Unbuffered, cx: &mut Cx<S>, pending: &mut DirectStroke) -> Step {
        cx.screen.overdraw();
        match pending.ink {
            Ink::On => pending.plot_in_lines(|line| Self::plot(cx, line, Ink::On)),
            Ink::Off => Self::plot(cx, pending.stroke, Ink::Off),
        }
    }
}

impl<S: Panel> StrokeModule for Module<S> {
    fn costs(cx: &Cx<S>, ink: Ink) -> StrokeCosts {
        let (timing, byte) = (&cx.module.timing, cx.link.byte_time());
        let allowance = byte.at_least(ALLOWANCE.0.into());
        let (point_bytes, stroke_bytes) = match ink {
            // On the 2009 firmware, every command is padded to 8 bytes.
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

    /// Erasing goes first, so that an erase-block may also cover pixels that are about to be drawn.
    fn first_ink(&self) -> Ink {
        Ink::Off
    }

    fn plot(cx: &mut Cx<S>, stroke: Stroke, ink: Ink) -> Step {
        draw(cx, stroke, ink);
        Step::DONE
    }
}
