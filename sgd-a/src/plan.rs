//! The planner. Its first sweep sends a line in each band where that saves time.
//! Its second sweep sends a bitmap for each run of changed columns.

use serial_lcd_common::api::{Frames, Micros};
use serial_lcd_common::kit::{
    Band, Effort, Ink, Point, Size, Step, Stroke, Sweep, Wiring, next_run,
};

use crate::protocol::{BITMAP_HEADER, LOCATE_BYTES};
use crate::state::{BAND, Cx, line};

/// A horizontal line in one `row` of a band, from the column `start` up to the column before `end`.
#[derive(Clone, Copy, Default)]
pub struct Line {
    row: u8,
    start: u8,
    end: u8,
}

/// The bytes of the bitmaps that `band` needs once `line`, which may be empty, is drawn.
fn bitmap_bytes<S: Size>(band: &Band<'_>, line: Line) -> u8 {
    let is_changed = |x| match line.start <= x && x < line.end {
        true => band.shown(x) | 1 << line.row != band.wanted(x),
        false => band.is_changed(x),
    };
    let (mut bytes, mut x) = (0, 0);
    while let Some(run) = next_run(x..S::WIDTH, BITMAP_HEADER, is_changed) {
        bytes += BITMAP_HEADER + run.end - run.start;
        x = run.end;
    }
    bytes
}

/// The longest run of wanted pixels in one of the band's rows.
fn longest_line<S: Size>(band: &Band<'_>, row: u8) -> Line {
    let (mut start, mut longest) = (0, Line::default());
    for x in 0..S::WIDTH {
        if band.wanted(x) >> row & 1 == 0 {
            start = x + 1;
        } else if x + 1 - start > longest.end - longest.start {
            longest = Line { row, start, end: x + 1 };
        }
    }
    longest
}

/// The least time in which `band` can be updated, and the line to draw for that time, if any.
/// A second line in the same band never saves time.
pub fn best_line<S: Size, W: Wiring>(cx: &Cx<W>, band: &Band<'_>) -> (Micros, Option<Line>) {
    let time = |bytes: u8| cx.link.byte_time().typical(bytes.into());
    let line_cost = time(2 * LOCATE_BYTES) + cx.module.timing.line;
    let without_line = bitmap_bytes::<S>(band, Line::default());
    let (mut least, mut best) = (without_line, None);
    if !band.is_unknown && time(without_line) > line_cost {
        for line in (0..BAND).map(|row| longest_line::<S>(band, row)) {
            // A line saves at most a byte for each of its columns, and one bitmap header.
            if time(line.end - line.start + BITMAP_HEADER) > line_cost {
                let bytes = bitmap_bytes::<S>(band, line);
                if bytes < least && time(without_line - bytes) > line_cost {
                    (least, best) = (bytes, Some(line));
                }
            }
        }
    }
    (if best.is_some() { time(least) + line_cost } else { time(least) }, best)
}

/// Queues the next command of a pass. The pass's `place` is a column and a band.
pub fn step<S: Size, W: Wiring>(frames: &mut Frames<S>, cx: &mut Cx<W>) -> Step {
    let Some(place) = frames.pass.take_band() else { return frames.pass.next_sweep() };
    let band = frames.band(place.y, false);
    if frames.pass.sweep == Sweep::First {
        cx.link.spend(Effort(600));
        if let (_, Some(Line { row, start, end })) = best_line::<S, W>(cx, &band) {
            let stroke = Stroke::in_band(start..end, place.y, 1 << row);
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
