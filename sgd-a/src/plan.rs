//! The planner. Its first sweep sends a line in each band where that saves time.
//! Its second sweep sends a bitmap for each run of changed columns.

use serial_lcd_common::api::{Frames, Micros};
use serial_lcd_common::kit::{
    Band, Effort, Ink, Point, Size, Step, Stroke, Sweep, Wiring, next_run,
};

use crate::protocol::{BITMAP_HEADER, LOCATE_BYTES};
use crate::state::{BAND, Cx, line};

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

/// The least time in which `band` can be updated, and the line to draw for that time, if any.
/// A second line in the same band never saves time.
pub fn best_line<S: Size, W: Wiring>(cx: &Cx<W>, band: Band<'_>) -> (Micros, Option<Stroke>) {
    let line_cost =
        cx.link.byte_time().typical(2 * u16::from(LOCATE_BYTES)) + cx.module.timing.line;
    let mut best = (bitmaps_cost::<S, W>(cx, band, None), None);
    for row in 0..BAND {
        // A line saves at most a byte for each of its columns, and one bitmap header.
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

/// Queues the next command of a pass. The pass's `place` is a column and a band.
pub fn step<S: Size, W: Wiring>(frames: &mut Frames<S>, cx: &mut Cx<W>) -> Step {
    let Some(place) = frames.pass.take_band() else { return frames.pass.next_sweep() };
    let band = frames.band(place.y, false);
    if frames.pass.sweep == Sweep::First {
        cx.link.spend(Effort(600));
        if let (_, Some(stroke)) = best_line::<S, W>(cx, band) {
            let Stroke { from, to, .. } = frames.on_screen(stroke);
            line(cx, from, to);
            frames.shown.draw(stroke, Ink::On);
        }
        return Step::More;
    }
    cx.link.spend(Effort(2 * u16::from(S::WIDTH)));
    if let Some(mut run) = next_run(place.x..S::WIDTH, BITMAP_HEADER, |x| band.is_changed(x)) {
        frames.pass.place = Point::new(run.end, place.y);
        // Near the top left, widening the bitmap to start at the pointer takes fewer bytes than a locate.
        if S::IS_SCREEN
            && place.y == 0
            && run.start < LOCATE_BYTES
            && cx.module.points_at(Point::ORIGIN)
        {
            run.start = 0;
        }
        frames.send_bitmap(cx, Stroke::in_band(run, place.y, 0xFF));
    }
    Step::More
}
