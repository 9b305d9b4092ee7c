//! Filling a polygon with bitmaps and fills. The firmware's own filling leaves out edges and rows, and fills notches.

use core::ops::Range;

use serial_lcd_common::api::Position;
use serial_lcd_common::kit::{Effort, Point, Step, Stroke, product};

use super::modes::Mode;
use super::state::{Cx, feed_bitblt, fill, open_bitblt};
use crate::config::Panel;

/// A stretch of this many blank or solid columns is worth the extra commands that it takes to leave it out of a bitmap.
const LEAST_PLAIN_COLUMNS: u8 = 12;

/// The pixels of column `x` in `band` that are inside the polygon by the even-odd rule, or on its outline.
fn column<S: Panel>(corners: &[Position<S>], x: u8, band: u8) -> u8 {
    let (mut inside, mut outline) = (0, 0);
    let mut to = corners.first().map_or(Point::ORIGIN, |corner| corner.point());
    for corner in corners.iter().rev() {
        let (below, on) = against_edge(corner.point(), to, x, band);
        (inside, outline, to) = (inside ^ below, outline | on, corner.point());
    }
    inside | outline
}

/// Two masks of column `x` in `band`: the pixels below the edge from `from` to `to`, and the pixels
/// of the firmware's line for that edge.
fn against_edge(from: Point, to: Point, x: u8, band: u8) -> (u8, u8) {
    let bounds = Stroke::block(from, to);
    if x < bounds.from.x || x > bounds.to.x || band < bounds.from.y / 8 {
        return (0, 0);
    }
    // An edge does not count at its right end, so that a corner between two edges counts once.
    let counted = if x < bounds.to.x { 0xFF } else { 0 };
    if band > bounds.to.y / 8 {
        return (counted, 0);
    }
    let (across, down) = (i16::from(bounds.width() - 1), i16::from(bounds.height() - 1));
    let rises = to.y < from.y;
    let in_heading = |distance: i16| if rises { -distance } else { distance };
    // `past` is how far a pixel lies beyond the true line, in the edge's vertical direction.
    // Its unit is 1/`across` of a row.
    let parts = |rows: u8| product(rows, bounds.width() - 1).cast_signed();
    let mut past = in_heading(parts(band * 8) - parts(from.y))
        - product(x.abs_diff(from.x), bounds.height() - 1).cast_signed();
    let (mut below, mut on) = (0, 0);
    for row in 0..8 {
        let (rounded, length) = if across > down {
            (across / 2 - past, across)
        } else {
            (down / 2 + past, down.max(1))
        };
        below |= u8::from(in_heading(past) > 0) << row;
        on |= u8::from((0..length).contains(&rounded)) << row;
        past += in_heading(across);
    }
    (below & counted, on & bounds.rows_in(band))
}

/// The columns at the start of `columns` that go in one command, and whether all of them are solid.
/// The first column must not be blank.
fn piece(columns: Range<u8>, pixels: impl Fn(u8) -> u8) -> (Range<u8>, bool) {
    let (start, mut end) = (columns.start, columns.start);
    let (mut equal_from, mut last) = (start, 0xFF);
    for x in columns {
        let column = pixels(x);
        let is_solid_so_far = equal_from == start && last == 0xFF;
        if column != last {
            if is_solid_so_far && x - start >= LEAST_PLAIN_COLUMNS {
                break;
            }
            (equal_from, last) = (x, column);
        }
        if matches!(column, 0 | 0xFF) && equal_from > start && x - equal_from >= LEAST_PLAIN_COLUMNS
        {
            return (start..equal_from, false);
        }
        if column != 0 {
            end = x + 1;
        }
    }
    (start..end, equal_from == start && last == 0xFF)
}

/// Sends the next part of a polygon. `next` is a column and a band, and starts at the origin.
///
/// Each pixel is sent once, so the result is right with `Mode::Invert` too.
pub fn step<S: Panel, W>(
    cx: &mut Cx<S, W>,
    corners: &[Position<S>],
    mode: Mode,
    next: &mut Point,
) -> Step {
    let band = next.y;
    let pixels = |x| column(corners, x, band);
    if !cx.queue.is_open() {
        let (mut near, mut far) = (Point::new(u8::MAX, u8::MAX), Point::ORIGIN);
        for corner in corners {
            near = Point::new(near.x.min(corner.x()), near.y.min(corner.y()));
            far = Point::new(far.x.max(corner.x()), far.y.max(corner.y()));
        }
        if band > far.y / 8 {
            return Step::DONE;
        }
        let mut columns = next.x.max(near.x)..far.x + 1;
        cx.link.spend(Effort(product(columns.len() as u8, corners.len() as u8)));
        let Some(start) = columns.find(|x| band >= near.y / 8 && pixels(*x) != 0) else {
            *next = Point::new(0, band + 1);
            return Step::More;
        };
        let (columns, is_solid) = piece(start..columns.end, pixels);
        next.x = if is_solid { columns.end } else { start };
        let area = Stroke::in_band(columns, band, 0xFF);
        if is_solid {
            fill(cx, area, mode);
            return Step::More;
        }
        open_bitblt(cx, area, mode.sparing_background());
    }
    feed_bitblt(cx, || {
        next.x += 1;
        Some(pixels(next.x - 1))
    });
    Step::More
}
