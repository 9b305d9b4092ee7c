//! What the shared draw targets need to know of the module: how it draws, and how long that takes.

use serial_lcd_common::api::{Frames, Micros, Unbuffered};
use serial_lcd_common::kit::{
    Band, CELL, DirectStroke, GraphicModule, Ink, PagedModule, Point, Size, Slopes, Step, Stroke,
    StrokeCosts, StrokeModule, divide, proceed, stroke_plan,
};

use crate::config::Panel120x32;
use crate::modes::Mode;
use crate::protocol::Instruction;
use crate::state::{Cx, Module, Pen, line, open_download, select_pen, send};

impl GraphicModule for Module {
    type Screen = Panel120x32;
    type DirectBuffer = Unbuffered;

    fn cell_with(&self, Point { x, y }: Point) -> Point {
        let font = self.terminal.font;
        Point::new(divide(x, CELL.x) >> font.widening(), (y / CELL.y) >> font.heightening())
    }

    fn band_cost(cx: &Cx, band: Band<'_>) -> Micros {
        stroke_plan::band_cost(cx, band)
    }

    fn patch<F: Size>(frames: &mut Frames<F>, cx: &mut Cx) -> Step {
        stroke_plan::patch(frames, cx)
    }

    /// The first strokes are transmitted while the module clears, so the two times partly overlap.
    fn cost_after_clear(cx: &Cx, drawing: Micros) -> Micros {
        cx.module.timing.clear + drawing - Micros(drawing.0.min(cx.module.timing.clear.0 / 2))
    }

    fn whole_bitmap_cost(cx: &Cx) -> Option<Micros> {
        Some(cx.link.byte_time().typical(483) + cx.module.timing.clear)
    }

    fn open_bitmap(cx: &mut Cx, _: Stroke) {
        open_download(cx, 0);
    }

    fn slopes(&self, _: Ink) -> Slopes {
        Slopes::Diagonal
    }

    /// A solid screen is quicker as a download than as lines.
    fn draw(_: &mut Unbuffered, cx: &mut Cx, pending: &mut DirectStroke) -> Step {
        cx.screen.overdraw();
        if !pending.fills::<Panel120x32>() {
            let ink = pending.ink;
            return pending.plot_in_lines(|line| Self::plot(cx, line, ink));
        }
        if !cx.queue.is_open() {
            open_download(cx, 0xFF);
        }
        cx.queue.pad();
        Step::done_if(!cx.queue.is_open())
    }
}

impl StrokeModule for Module {
    /// The module's buffer lets transmission and drawing overlap, so a command costs the longer of those two times.
    #[inline(always)] // The search for shapes that the module lacks is then not linked.
    fn costs(cx: &Cx, _: Ink) -> StrokeCosts {
        let (timing, byte) = (&cx.module.timing, cx.link.byte_time());
        StrokeCosts {
            point: byte.typical(4).max(timing.point),
            stroke: byte.typical(6),
            pixel: timing.line_pixel,
            hidden: byte.typical(6),
            slopes: Slopes::Diagonal,
            blocks: false,
        }
    }

    /// Starting with the module's present ink saves one change of ink.
    fn first_ink(&self) -> Ink {
        self.module_pen.ink
    }

    fn plot(cx: &mut Cx, stroke: Stroke, ink: Ink) -> Step {
        proceed!(select_pen(cx, Pen { ink, mode: Mode::Or }));
        if stroke.from == stroke.to {
            send(cx, Instruction::Point(stroke.from));
        } else {
            line(cx, stroke.from, stroke.to, false);
        }
        Step::DONE
    }
}

impl PagedModule for Module {}
