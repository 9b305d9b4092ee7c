//! What the shared draw targets need to know of the firmware: its bitblt and fill, and what they cost.

use serial_lcd_common::api::{Micros, Unbuffered};
use serial_lcd_common::kit::{
    Band, BandModule, BandPlanner, GraphicModule, Ink, PagedModule, Piece, Point, Size, Slopes,
    Step, Stroke, StrokeCosts, StrokeModule, Wiring,
};

use super::formulas::fill_time;
use super::modes::Mode;
use super::protocol::Instruction;
use super::state::{Cx, Module, draw, draw_block, feed_bitblt, open_bitblt, send};
use super::timing::{either, is_small};
use crate::config::Panel;

impl<S: Panel, W: Wiring> GraphicModule for Module<S, W> {
    type Screen = S;
    type Planner = BandPlanner;
    type Renderer = Unbuffered;

    fn cell_with(&self, pixel: Point) -> Point {
        self.cells_before(pixel)
    }

    /// The first bitmaps cross the wire while the firmware clears, and it soon catches up with them.
    fn cost_after_clear(cx: &Cx<S, W>, drawing: Micros) -> Micros {
        let clear = cx.module.timing.clear;
        (drawing + cx.link.byte_time().typical(2))
            .max(clear + Micros(drawing.0 / 8 * either::<S>(3, 8)))
    }

    fn whole_bitmap_cost(cx: &Cx<S, W>) -> Option<Micros> {
        Some(
            cx.link
                .byte_time()
                .typical(u16::from(Self::HEADER) + u16::from(S::WIDTH) * u16::from(S::HEIGHT / 8)),
        )
    }

    fn open_bitmap(cx: &mut Cx<S, W>, area: Stroke) {
        open_bitblt(cx, area, Mode::Copy);
    }

    fn feed(cx: &mut Cx<S, W>, next: impl FnMut() -> Option<u8>) {
        feed_bitblt(cx, next);
    }
}

impl<S: Panel, W: Wiring> PagedModule for Module<S, W> {}

impl<S: Panel, W: Wiring> BandModule for Module<S, W> {
    const HEADER: u8 = 7;
    const JOINS_AND_REPEATS: bool = true;

    /// The wire and the firmware work side by side, so the slower of the two counts.
    fn band_cost(cx: &Cx<S, W>, band: Band<'_>) -> Micros {
        let (mut bytes, mut work) = (0, 0);
        for piece in Piece::all::<Self, S>(band) {
            let data = if piece.is_repeat { 0 } else { piece.area.width() };
            // A piece as high as the band is likely to share its header with the next band's.
            bytes += piece.bytes::<Self>() - if piece.area.height() == 8 { 6 } else { 0 };
            work += fill_time::<S>(Self::fit::<S>(cx, piece.area), Mode::Copy)
                + u32::from(data) * either::<S>(3, 11);
        }
        // The small panel has time to spare in most bands, which hides some of the work of the others.
        cx.link.byte_time().typical(bytes).max(cx.module.timing.drawing(work / either::<S>(2, 1)))
    }

    /// The small panel is quicker with whole bands, and holds a band back in its ring if the top row is unaligned.
    fn fit<F: Size>(_: &Cx<S, W>, area: Stroke) -> Stroke {
        let aligned = Stroke::block(
            Point::new(area.from.x, area.from.y & !7),
            Point::new(area.to.x, area.to.y | 7),
        );
        if is_small::<S>() { aligned } else { area }
    }

    /// The large panel is slow to fill, and the bitmaps that follow make up for only part of that.
    fn block_bytes(area: Stroke) -> u16 {
        u16::from(Self::HEADER) + either::<S>(0, fill_time::<S>(area, Mode::Copy) / 256) as u16
    }

    fn repeat(cx: &mut Cx<S, W>, area: Stroke, pixels: u8) {
        let spare = 0xFF_u8.checked_shl(area.height().into()).unwrap_or(0);
        match (pixels | spare, pixels & !spare) {
            (0xFF, _) => draw_block(cx, area, Ink::On),
            (_, 0) => draw_block(cx, area, Ink::Off),
            _ => _ = send(cx, Instruction::Pattern(area, pixels)),
        }
    }
}

/// Only the direct target draws in strokes, and it asks only which shapes one command can draw.
impl<S: Panel, W: Wiring> StrokeModule for Module<S, W> {
    fn costs(cx: &Cx<S, W>, _: Ink) -> StrokeCosts {
        let bytes = |count| cx.link.byte_time().typical(count);
        let pixel = cx.module.timing.drawing(31);
        StrokeCosts {
            point: bytes(5),
            stroke: bytes(7),
            pixel,
            hidden: bytes(7),
            slopes: Slopes::Any,
            blocks: true,
        }
    }

    fn first_ink(&self) -> Ink {
        Ink::Off
    }

    fn plot(cx: &mut Cx<S, W>, stroke: Stroke, ink: Ink) -> Step {
        draw(cx, stroke, ink);
        Step::DONE
    }
}
