//! What the shared draw targets need to know of the module: its bitmaps, and when a line beats them.

use serial_lcd_common::api::{Frames, Micros};
use serial_lcd_common::kit::{
    Band, BandModule, BandPlanner, Effort, GraphicModule, Ink, PagedModule, Point, Size, Stroke,
    Wiring, next_run,
};

use crate::config::Panel84x48;
use crate::direct::Columns;
use crate::protocol::{BITMAP_HEADER, LOCATE_BYTES};
use crate::state::{BAND, Cx, Module, line, open_bitmap};

impl<W: Wiring> GraphicModule for Module<W> {
    type Screen = Panel84x48;
    type Planner = BandPlanner;
    type Renderer = Columns;

    fn cost_after_clear(cx: &Cx<W>, drawing: Micros) -> Micros {
        cx.link.byte_time().typical(1) + cx.module.timing.clear + drawing
    }

    fn open_bitmap(cx: &mut Cx<W>, area: Stroke) {
        open_bitmap(cx, area.from.x, area.from.y / BAND, area.width());
    }

    fn feed(cx: &mut Cx<W>, mut next: impl FnMut() -> Option<u8>) {
        cx.queue.feed(|| next().map(|pixels| cx.module.bit_order.encode(pixels)));
    }
}

impl<W: Wiring> PagedModule for Module<W> {}

/// The time of the bitmaps that `band` needs once the horizontal `line` is drawn.
fn bitmaps_cost<S: Size, W: Wiring>(cx: &Cx<W>, band: Band<'_>, line: Option<Stroke>) -> Micros {
    let is_changed = |x| match line {
        Some(line) if line.from.x <= x && x <= line.to.x => {
            band.shown(x) | 1 << (line.from.y % BAND) != band.wanted(x)
        }
        _ => band.is_changed(x),
    };
    let (mut bytes, mut x) = (0, 0);
    while let Some(run) = next_run(x..S::WIDTH, BITMAP_HEADER, is_changed) {
        bytes += BITMAP_HEADER + run.end - run.start;
        x = run.end;
    }
    cx.link.byte_time().typical(bytes.into())
}

/// The longest run of wanted pixels in one of the band's rows.
fn longest_line<S: Size>(band: Band<'_>, row: u8) -> Option<Stroke> {
    let (mut start, mut longest) = (0, 0..0);
    for x in 0..S::WIDTH {
        if band.wanted(x) >> row & 1 == 0 {
            start = x + 1;
        } else if x + 1 - start > longest.end - longest.start {
            longest = start..x + 1;
        }
    }
    let y = band.index * BAND + row;
    Some(Stroke::block(Point::new(longest.start, y), Point::new(longest.end.checked_sub(1)?, y)))
}

/// The least time for `band`, and the line that it takes. Two lines never pay.
fn best_line<S: Size, W: Wiring>(cx: &Cx<W>, band: Band<'_>) -> (Micros, Option<Stroke>) {
    let line_cost =
        cx.link.byte_time().typical(2 * u16::from(LOCATE_BYTES)) + cx.module.timing.line;
    let mut best = (bitmaps_cost::<S, W>(cx, band, None), None);
    for row in 0..BAND {
        // A line saves at most its own columns and a header.
        let may_pay = |line: &Stroke| {
            cx.link.byte_time().typical((line.width() + BITMAP_HEADER).into()) > line_cost
        };
        if !band.is_unknown
            && best.0 > line_cost
            && let line @ Some(_) = longest_line::<S>(band, row).filter(may_pay)
        {
            let cost = line_cost + bitmaps_cost::<S, W>(cx, band, line);
            if cost < best.0 {
                best = (cost, line);
            }
        }
    }
    best
}

impl<W: Wiring> BandModule for Module<W> {
    const HEADER: u8 = BITMAP_HEADER;
    const JOINS_AND_REPEATS: bool = false;

    fn band_cost(cx: &Cx<W>, band: Band<'_>) -> Micros {
        best_line::<Panel84x48, W>(cx, band).0
    }

    fn begin_band<S: Size>(frames: &mut Frames<S>, cx: &mut Cx<W>, band: u8) {
        cx.link.spend(Effort(600));
        if let (_, Some(stroke)) = best_line::<S, W>(cx, frames.band(band, false)) {
            let Stroke { from, to, .. } = frames.on_screen(stroke);
            line(cx, from, to);
            frames.shown.draw(stroke, Ink::On);
        }
    }

    /// Near the top left, starting at the pointer is shorter than a locate.
    fn fit<S: Size>(cx: &Cx<W>, area: Stroke) -> Stroke {
        let is_near = S::IS_SCREEN
            && area.from.y == 0
            && area.from.x < LOCATE_BYTES
            && cx.module.points_at(Point::ORIGIN);
        if is_near { Stroke { from: Point::ORIGIN, ..area } } else { area }
    }
}
