//! The measured formulas for the firmware's times, in microseconds.
//!
//! A byte here is the controller's: 8 pixels of a column on the small panel, and of a row on the large one.

use std::collections::BTreeMap;

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;

use crate::modules::sparkfun::Panel;

/// How many groups of 8 the span from `start` covers wholly, and how many partly.
fn groups(start: i32, length: u32) -> (u64, u64) {
    let end = start + length as i32;
    let touched = if length == 0 { 0 } else { (end + 7) / 8 - start / 8 };
    let whole = (end / 8 - (start + 7) / 8).max(0);
    (whole as u64, (touched - whole) as u64)
}

/// The same for a drawing that `copies`, or that has to read every byte first, which is assumed to make each a part byte.
fn bytes(start: i32, length: u32, copies: bool) -> (u64, u64) {
    let (whole, part) = groups(start, length);
    if copies { (whole, part) } else { (0, whole + part) }
}

/// Writing an area to the controller.
pub fn write(panel: Panel, area: Rectangle, copies: bool) -> u64 {
    let (corner, width, height) = (area.top_left, area.size.width, area.size.height);
    if panel == Panel::Large {
        let (whole, part) = bytes(corner.x, width, copies);
        return u64::from(height) * (45 * part + 7 * whole + if whole > 0 { 29 } else { 0 });
    }
    let (whole, part) = bytes(corner.y, height, copies);
    let chips = 1 + u64::from(corner.x < 64 && corner.x + width as i32 > 64);
    u64::from(width) * (16 * whole + 30 * part) + chips * (34 * whole + 63 * part)
}

pub fn fixed(panel: Panel) -> u64 {
    panel.either(70, 92)
}

/// Turning 8 columns into rows, on the large panel.
pub fn transpose(panel: Panel) -> u64 {
    panel.either(0, 89)
}

pub fn fill(panel: Panel, area: Rectangle, copies: bool) -> u64 {
    let (whole, part) = groups(area.top_left.x, area.size.width);
    let transposes = (whole + part) * u64::from(area.size.height.div_ceil(8));
    fixed(panel) + transpose(panel) * transposes + write(panel, area, copies)
}

pub fn line(panel: Panel, pixels: &[Point]) -> u64 {
    let count = |key: fn(Point) -> (i32, i32)| {
        let mut counts = BTreeMap::<_, u64>::new();
        pixels.iter().for_each(|pixel| *counts.entry(key(*pixel)).or_default() += 1);
        counts
    };
    let (rows, length) = (count(|at| (at.y, 0)), pixels.len() as u64);
    let is_steep = rows.len() > count(|at| (at.x, 0)).len();
    let by_byte = |whole, part| move |pixels: &u64| if *pixels == 8 { whole } else { part };
    match (panel, is_steep) {
        (Panel::Small, false) => 70 + 50 * rows.len() as u64 + 31 * length,
        (Panel::Small, true) => {
            75 + count(|at| (at.x, at.y / 8)).values().map(by_byte(57, 80)).sum::<u64>()
        }
        (Panel::Large, true) => 95 + 28 * length,
        (Panel::Large, false) => {
            let byte = |((y, _), pixels): (&(i32, i32), &u64)| {
                if rows[&(*y, 0)] == 1 { 29 } else { by_byte(18, 49)(pixels) }
            };
            94 + count(|at| (at.y, at.x / 8)).iter().map(byte).sum::<u64>()
        }
    }
}

pub fn outline(panel: Panel, area: Rectangle) -> u64 {
    let (width, height) = (u64::from(area.size.width), u64::from(area.size.height));
    panel.either(240 + 59 * width + 15 * height, 150 + 3 * width + 53 * height)
}

pub fn circle(panel: Panel, radius: u8) -> u64 {
    panel.either(150, 75) + panel.either(282, 145) * u64::from(radius.max(1))
}

/// A filled circle, rounded box or polygon was not timed. It is assumed to be a vertical line for each
/// column, and is known to end within half a second.
pub fn filled_shape(panel: Panel, bounds: Rectangle) -> u64 {
    let height = u64::from(bounds.size.height);
    let column = panel.either(75 + 80 * height.div_ceil(8), 95 + 28 * height);
    (u64::from(bounds.size.width) * column).min(500_000)
}
