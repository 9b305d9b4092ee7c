//! The backpack's two panels, and what its firmwares have in common.

use std::time::Duration;

use embedded_graphics::prelude::Point;

use crate::framebuffer::Framebuffer;
use crate::modules::firmware::{micros, millis};
use crate::status::Status;

pub const PREFIX: u8 = b'|';
pub const EEPROM_WRITE: Duration = micros(3400);
pub const BAUD_RATES: [u32; 6] = [4800, 9600, 19_200, 38_400, 57_600, 115_200];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Small,
    Large,
}

impl Panel {
    /// Picks the figure for this panel.
    pub fn either<T>(self, small: T, large: T) -> T {
        if self == Self::Small { small } else { large }
    }

    pub fn framebuffer(self) -> Framebuffer {
        Framebuffer::new(self.either(128, 160), self.either(64, 128))
    }
}

pub fn boot(status: &mut Status) {
    if status.stored_writes == 0 {
        (status.backlight, status.splash) = (100, true);
    }
    status.hung = false;
}

/// On SparkFun's own firmwares, a byte in the first second resets the baud rate.
pub fn disturb(since: Duration, framebuffer: &mut Framebuffer, status: &mut Status) {
    if since < millis(1000) {
        status.stored_writes += usize::from(status.baud != 115_200);
        status.baud = 115_200;
        for (column, digit) in (0..).zip("115200".chars()) {
            framebuffer.character(Point::new(6 * column, 0), digit, 5);
        }
    }
}

/// Runs `command` if it is one of the stock commands that write the EEPROM, and returns its time.
pub fn store_setting(command: &[u8], status: &mut Status) -> Option<Duration> {
    match *command {
        [0x02, level] => status.backlight = level.min(100),
        [0x07, code @ b'1'..=b'6'] => status.baud = BAUD_RATES[usize::from(code - b'1')],
        [0x12] => status.reversed = !status.reversed,
        [0x13] => status.splash = !status.splash,
        _ => return None,
    }
    status.stored_writes += 1;
    Some(EEPROM_WRITE)
}

/// The eight mirror images of an offset from a circle's centre.
fn mirrored(a: i32, b: i32) -> [Point; 8] {
    [(a, b), (-a, b), (a, -b), (-a, -b), (b, a), (-b, a), (b, -a), (-b, -a)].map(Point::from)
}

/// The offsets from its centre that the 2013 firmware plots for a circle.
pub fn circle(radius: i32) -> Vec<Point> {
    let (mut a, mut b, mut offsets) = (radius, 0, Vec::new());
    while a >= b {
        offsets.extend(mirrored(a, b));
        b += 1;
        if 2 * (a * a + b * (b - 1) - radius * radius) + 1 - 2 * a > 0 {
            a -= 1;
        }
    }
    offsets
}

/// The pixels of a filled rectangle with these opposite corners.
pub fn block(a: Point, b: Point) -> impl Iterator<Item = Point> + Clone {
    let (low, high) = (a.component_min(b), a.component_max(b));
    (low.y..=high.y).flat_map(move |y| (low.x..=high.x).map(move |x| Point::new(x, y)))
}

/// The ends of a rectangle's four sides.
pub fn sides(a: Point, b: Point) -> [(Point, Point); 4] {
    let (c, d) = (Point::new(a.x, b.y), Point::new(b.x, a.y));
    [(a, c), (a, d), (b, c), (b, d)]
}

/// Neither stock font has a `]`, so a cell with the pixels of a mirrored `[` reads as one.
pub fn stock_text(framebuffer: &Framebuffer) -> Vec<String> {
    let is_bracket = |corner: Point| {
        let wanted = |at: Point| (at.x == 2 && at.y < 7) || (at.x == 1 && matches!(at.y, 0 | 6));
        block(Point::zero(), Point::new(4, 7))
            .all(|at| framebuffer.screen.is_on(corner + at) == wanted(at))
    };
    let read = |(row, text): (i32, String)| {
        let cell = |(column, character)| match character {
            ' ' if is_bracket(Point::new(6 * column, 8 * row)) => ']',
            other => other,
        };
        (0..).zip(text.chars()).map(cell).collect()
    };
    (0..).zip(framebuffer.text()).map(read).collect()
}
