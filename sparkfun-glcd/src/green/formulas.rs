//! How long the firmware takes for each drawing, in microseconds.
//!
//! Each formula is an upper bound of times measured on the published image, receiving the command included. A byte in
//! the formulas is the display controller's: 8 pixels of a column on the small panel, and of a row on the large panel.
//! The small panel has a chip for each 64 columns, and a page for each 8 rows.

use serial_lcd_common::kit::{Point, Stroke, byte_product, product, word_product};

use super::modes::{Mode, Style};
use super::timing::{either, is_small};
use crate::config::Panel;

/// The time to receive a command and find its routine.
pub const COMMAND: u16 = 105;

/// The time to take in a byte of a bitblt that has to be shifted, or turned from a column into rows.
pub const SLOW_BYTE: u16 = 21;
/// The time to choose another page of the small panel. The time of each run of a shape includes one such change.
const PAGE_CHANGE: u16 = 16;

/// How many bytes `length` pixels from `start` cover wholly, and how many partly.
fn bytes(start: u8, length: u8) -> (u8, u8) {
    let end = start + length;
    let whole = (end / 8).saturating_sub(start.div_ceil(8));
    (whole, end.div_ceil(8) - start / 8 - whole)
}

fn reaches_second_chip(x: u8, width: u8) -> bool {
    x < 64 && x + width > 64
}

/// The time to write `width` pixels of a row of the large panel. Whole bytes are streamed only if there are two or more.
fn row_time(x: u8, width: u8, mode: Mode) -> u16 {
    let (whole, part) = bytes(x, width);
    product(46, part)
        + match (whole, mode.copies()) {
            (0, _) => 0,
            (1, true) => 36,
            (1, false) => 48,
            (_, true) => 39 + product(6, whole),
            (_, false) => 73 + product(12, whole),
        }
}

/// The time to write an area to the controller, once the area's bytes have arrived.
pub fn write_time<S: Panel>(area: Stroke, mode: Mode) -> u16 {
    let (x, width, height) = (area.from.x, area.width(), area.height());
    if !is_small::<S>() {
        // Turning 8 columns into rows takes just as long if some of those columns are outside the area.
        let outside = x % 8 + (7 - area.to.x % 8);
        let turning = product(byte_product(11, outside), height.div_ceil(8));
        return turning + word_product(height.into(), row_time(x, width, mode));
    }
    let (whole, part) = bytes(area.from.y, height);
    // A page that must be read first takes twice as long. So does a last whole page straight after a partly covered page.
    let follows_part = whole == 1 && part == 1 && !area.from.y.is_multiple_of(8);
    let writes = 2 * part + if mode.copies() && !follows_part { whole } else { 2 * whole };
    let page = product(15, width) + if reaches_second_chip(x, width) { 58 } else { 34 };
    word_product(writes.into(), page)
}

/// The time to take in one byte of a bitblt. On the small panel the firmware shifts the byte unless the band is a whole
/// page, and on the large panel it turns the byte from a column into rows.
pub fn bitblt_byte_time<S: Panel>(band: Stroke) -> u16 {
    let is_whole_page = band.from.y.is_multiple_of(8) && band.to.y % 8 == 7;
    if is_small::<S>() && is_whole_page { 12 } else { SLOW_BYTE }
}

/// The time to read a band a second time, for its rows in the next page.
/// On the small panel, the firmware does that after the last byte of a band whose top is not on a multiple of 8.
pub fn rereading_time(width: u8) -> u32 {
    product(7, width).into()
}

/// The time of a bitblt of one character, with up to 5 bytes.
pub fn glyph_bitblt_time<S: Panel>(area: Stroke) -> u32 {
    (COMMAND + 5 * SLOW_BYTE + write_time::<S>(area, Mode::Copy)).into()
}

pub fn fill_time<S: Panel>(area: Stroke, mode: Mode) -> u32 {
    let fetching = word_product(either::<S>(2, 13) as u16, area.bitmap_bytes());
    u32::from(COMMAND + write_time::<S>(area, mode)) + u32::from(fetching)
}

/// The time to draw a sprite, which is a fill whose bytes come from memory, at worst from the EEPROM.
pub fn sprite_time<S: Panel>(area: Stroke, mode: Mode) -> u32 {
    let is_shifted = is_small::<S>() && bytes(area.from.y, area.height()).1 > 0;
    fill_time::<S>(area, mode)
        + 20
        + u32::from(word_product(area.bitmap_bytes(), if is_shifted { 11 } else { 4 }))
}

pub fn pixel_time<S: Panel>(mode: Mode) -> u32 {
    either::<S>(155, if mode.copies() { 95 } else { 115 })
}

/// The time of a line. The firmware draws a line as a run for each row, or for each column if the line is steep, and
/// this adds up the times of those runs.
pub fn line_time<S: Panel>(from: Point, to: Point, omits_last: bool, mode: Mode) -> u32 {
    let (across, down) = (from.x.abs_diff(to.x), from.y.abs_diff(to.y));
    let (steps, sideways, is_flat) = (across.max(down), across.min(down), across >= down);
    let (mut along, end) = if is_flat { (from.x, to.x) } else { (from.y, to.y) };
    let heading = |from: u8, to: u8| if to < from { -1 } else { 1 };
    let (step, row_step) = (heading(along, end), heading(from.y, to.y));
    let (mut start, mut row, mut page) = (along, from.y, u8::MAX);
    let (mut time, mut until_next_run) = (COMMAND + u16::from(steps), steps - steps / 2);
    for left in (0..steps + u8::from(!omits_last)).rev() {
        if until_next_run <= sideways || left == 0 {
            let (first, last) = (start.min(along), start.max(along));
            let (run, top, bottom) = if is_flat {
                (across_time::<S>(first, last - first + 1, mode), row, row)
            } else {
                (down_time::<S>(first, last - first + 1, mode), first, last)
            };
            let keeps_page =
                is_small::<S>() && core::mem::replace(&mut page, bottom / 8) == top / 8;
            time += if keeps_page { run - PAGE_CHANGE } else { run };
            (start, row) = (along.wrapping_add_signed(step), row.wrapping_add_signed(row_step));
            until_next_run = until_next_run.wrapping_add(steps);
        }
        (along, until_next_run) =
            (along.wrapping_add_signed(step), until_next_run.wrapping_sub(sideways));
    }
    time.into()
}

/// The time of a vertical line, which is a single run.
pub fn column_time<S: Panel>(column: Stroke, mode: Mode) -> u32 {
    let height = column.height();
    (COMMAND + u16::from(height) + down_time::<S>(column.from.y, height, mode)).into()
}

/// The time of a horizontal run of a shape's pixels.
fn across_time<S: Panel>(x: u8, length: u8, mode: Mode) -> u16 {
    match (is_small::<S>(), length) {
        (true, _) => product(29, length) + if reaches_second_chip(x, length) { 116 } else { 68 },
        (false, 1) => down_time::<S>(0, 1, mode),
        (false, _) => 5 + u16::from(length / 8) + row_time(x, length, mode),
    }
}

/// The time of a vertical run of a shape's pixels.
fn down_time<S: Panel>(y: u8, length: u8, mode: Mode) -> u16 {
    if !is_small::<S>() {
        return 7 + product(length, if mode.copies() { 27 } else { 47 });
    }
    let (whole, part) = bytes(y, length);
    3 + product(88, part) + product(whole, if mode.copies() { 47 } else { 88 })
}

/// The time of a box's outline, in which each side stops a pixel short of the next side.
pub fn box_time<S: Panel>(bounds: Stroke, mode: Mode) -> u32 {
    let two_sides = |offset| {
        across_time::<S>(bounds.from.x + offset, bounds.width() - 1, mode)
            + down_time::<S>(bounds.from.y + offset, bounds.height() - 1, mode)
    };
    (COMMAND + two_sides(0) + two_sides(1)).into()
}

/// The time of a circle or rounded box with a radius of at least 1. This repeats the firmware's steps round an eighth of
/// the circle, as no simple formula is close for small circles.
pub fn rounded_time<S: Panel>(bounds: Stroke, radius: u8, Style { mode, filled }: Style) -> u32 {
    let (left, right) = (bounds.from.x + radius, bounds.to.x - radius);
    let (top, bottom) = (bounds.from.y + radius, bounds.to.y - radius);
    let row = |reach: u8| across_time::<S>(left - reach, right - left + 2 * reach + 1, mode);
    let (mut first, mut x, mut y, mut error) = (0, 0, radius, 1 - i16::from(radius));
    let mut time = u32::from(COMMAND + 10 + 4 * u16::from(radius));
    while x <= y {
        if error >= 0 || x == y {
            // The offsets from `first` to `x` are all `y` from the centre. A pixel on the diagonal belongs to the row.
            let side = (x + 1).min(y);
            time += if filled {
                let rows =
                    if first == 0 { bottom - top + 2 * side - 1 } else { 2 * (side - first) };
                2 * u32::from(row(x)) + u32::from(rows) * u32::from(row(y))
            } else {
                let across = mirrored(left, right, first, x + 1, mode, across_time::<S>);
                2 * u32::from(across + mirrored(top, bottom, first, side, mode, down_time::<S>))
            };
            first = x + 1;
        }
        if error >= 0 {
            y -= 1;
            error -= 2 * i16::from(y);
        }
        x += 1;
        error += 2 * i16::from(x) + 1;
    }
    time
}

/// The time of the two runs at the offsets `first..end`, one before `near` and one after `far`.
/// If `first` is 0, the two are a single run.
fn mirrored(
    near: u8,
    far: u8,
    first: u8,
    end: u8,
    mode: Mode,
    run: fn(u8, u8, Mode) -> u16,
) -> u16 {
    match (first, end - first) {
        (_, 0) => 0,
        (0, _) => run(near + 1 - end, far - near + 2 * end - 1, mode),
        (_, length) => run(near + 1 - end, length, mode) + run(far + first, length, mode),
    }
}
