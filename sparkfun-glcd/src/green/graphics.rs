//! What the shared draw targets need to know of the firmware: how it draws, and how long that takes.

use serial_lcd_common::api::{Frames, Micros, Unbuffered};
use serial_lcd_common::kit::{
    Band, DirectStroke, GraphicModule, Ink, PagedModule, Point, Size, Slopes, Step, Stroke, Wiring,
};

use super::modes::Mode;
use super::plan::{self, HEADER};
use super::state::{Cx, Module, draw, feed_bitblt, open_bitblt};
use super::timing::either;
use crate::config::Panel;

impl<S: Panel, W: Wiring> GraphicModule for Module<S, W> {
    type Screen = S;
    type DirectBuffer = Unbuffered;

    fn cell_with(&self, pixel: Point) -> Point {
        self.cells_before(pixel)
    }

    fn band_cost(cx: &Cx<S, W>, band: Band<'_>) -> Micros {
        plan::band_cost(cx, band)
    }

    /// The first bitmaps are transmitted while the firmware clears, and the firmware soon catches up with them.
    fn cost_after_clear(cx: &Cx<S, W>, drawing: Micros) -> Micros {
        let clear = cx.module.timing.clear;
        (drawing + cx.link.byte_time().typical(2))
            .max(clear + Micros(drawing.0 / 8 * either::<S>(3, 8)))
    }

    fn whole_bitmap_cost(cx: &Cx<S, W>) -> Option<Micros> {
        let bytes = u16::from(HEADER) + u16::from(S::WIDTH) * u16::from(S::HEIGHT / 8);
        Some(cx.link.byte_time().typical(bytes))
    }

    fn patch<F: Size>(frames: &mut Frames<F>, cx: &mut Cx<S, W>) -> Step {
        plan::step(frames, cx)
    }

    fn open_bitmap(cx: &mut Cx<S, W>, area: Stroke) {
        open_bitblt(cx, area, Mode::Copy);
    }

    fn feed(cx: &mut Cx<S, W>, next: impl FnMut() -> Option<u8>) {
        feed_bitblt(cx, next);
    }

    fn slopes(&self, _: Ink) -> Slopes {
        Slopes::Any
    }

    fn draw(_: &mut Unbuffered, cx: &mut Cx<S, W>, pending: &mut DirectStroke) -> Step {
        cx.screen.overdraw();
        draw(cx, pending.stroke, pending.ink);
        Step::DONE
    }
}

impl<S: Panel, W: Wiring> PagedModule for Module<S, W> {}
