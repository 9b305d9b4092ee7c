//! What the shared draw targets need to know of the module: how it draws, and how long that takes.

use serial_lcd_common::api::{Frames, Micros};
use serial_lcd_common::kit::{
    Band, DirectStroke, GraphicModule, Ink, PagedModule, Size, Slopes, Step, Stroke, Wiring,
};

use crate::config::Panel84x48;
use crate::direct::Columns;
use crate::plan;
use crate::state::{BAND, Cx, Module, open_bitmap};

impl<W: Wiring> GraphicModule for Module<W> {
    type Screen = Panel84x48;
    type DirectBuffer = Columns;

    fn band_cost(cx: &Cx<W>, band: Band<'_>) -> Micros {
        plan::best_line::<Panel84x48, W>(cx, &band).0
    }

    fn patch<S: Size>(frames: &mut Frames<S>, cx: &mut Cx<W>) -> Step {
        plan::step(frames, cx)
    }

    fn cost_after_clear(cx: &Cx<W>, drawing: Micros) -> Micros {
        cx.link.byte_time().typical(1) + cx.module.timing.clear + drawing
    }

    fn open_bitmap(cx: &mut Cx<W>, area: Stroke) {
        open_bitmap(cx, area.from.x, area.from.y / BAND, area.width());
    }

    fn feed(cx: &mut Cx<W>, mut next: impl FnMut() -> Option<u8>) {
        cx.queue.feed(|| next().map(|pixels| cx.module.bit_order.encode(pixels)));
    }

    fn slopes(&self, _: Ink) -> Slopes {
        Slopes::Diagonal
    }

    fn draw(direct: &mut Columns, cx: &mut Cx<W>, pending: &mut DirectStroke) -> Step {
        direct.draw(cx, *pending);
        Step::DONE
    }
}

impl<W: Wiring> PagedModule for Module<W> {}
