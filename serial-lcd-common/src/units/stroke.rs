//! Strokes, which are the points, lines and blocks that a graphic module draws, and the pixels that they cover.
//!
//! A band is a strip of 8 pixel rows across the screen, so one byte holds one column of a band. Band 0 is at the top.

use core::ops::Range;

use super::Point;
use crate::avr::product;

/// What a drawing command leaves on the pixels that it touches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Ink {
    /// Dark, or whatever is not the background.
    #[default]
    On,
    /// The background.
    Off,
}

impl Ink {
    /// Returns `pixels` with the bits of `mask` set to this ink.
    #[doc(hidden)]
    pub const fn onto(self, pixels: u8, mask: u8) -> u8 {
        match self {
            Self::On => pixels | mask,
            Self::Off => pixels & !mask,
        }
    }

    /// The opposite ink.
    #[must_use]
    pub const fn inverse(self) -> Self {
        match self {
            Self::On => Self::Off,
            Self::Off => Self::On,
        }
    }
}

/// The slopes at which the driver knows exactly which pixels a module's line covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slopes {
    /// Horizontal and vertical lines only.
    Straight,
    /// Horizontal and vertical lines, and lines at 45 degrees.
    Diagonal,
    /// Lines of any slope, whose pixels follow the rule of [`LinePixels`].
    Any,
}

/// What lies between a stroke's two ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Shape {
    /// A filled rectangle. Points and horizontal and vertical lines are always blocks.
    #[default]
    Block,
    /// A line that is neither horizontal nor vertical.
    Slope,
}

/// A point, a line or a filled block: the pixels that one command can draw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Stroke {
    /// A line's left end, or a block's top left corner.
    pub from: Point,
    /// A line's other end, or a block's bottom right corner. This pixel is a part of the stroke.
    pub to: Point,
    /// What lies between `from` and `to`.
    pub shape: Shape,
}

impl Stroke {
    /// The rectangle with these opposite corners.
    pub const fn block(a: Point, b: Point) -> Self {
        let (left, right) = if a.x <= b.x { (a.x, b.x) } else { (b.x, a.x) };
        let (top, bottom) = if a.y <= b.y { (a.y, b.y) } else { (b.y, a.y) };
        Self { from: Point::new(left, top), to: Point::new(right, bottom), shape: Shape::Block }
    }

    /// The line with these ends.
    pub const fn line(a: Point, b: Point) -> Self {
        if a.x == b.x || a.y == b.y {
            return Self::block(a, b);
        }
        let (from, to) = if a.x < b.x { (a, b) } else { (b, a) };
        Self { from, to, shape: Shape::Slope }
    }

    /// The number of columns that the stroke touches.
    pub const fn width(self) -> u8 {
        self.to.x - self.from.x + 1
    }

    /// The number of rows that the stroke touches.
    pub const fn height(self) -> u8 {
        self.to.y.abs_diff(self.from.y) + 1
    }

    /// A block's top, left, bottom and right sides.
    pub const fn sides(self) -> [Self; 4] {
        let (top_right, bottom_left) =
            (Point::new(self.to.x, self.from.y), Point::new(self.from.x, self.to.y));
        [
            Self { to: top_right, ..self },
            Self { to: bottom_left, ..self },
            Self { from: bottom_left, ..self },
            Self { from: top_right, ..self },
        ]
    }

    /// The number of pixels in the stroke.
    pub fn pixels(self) -> u16 {
        match self.shape {
            Shape::Block => product(self.width(), self.height()),
            Shape::Slope => self.width().max(self.height()).into(),
        }
    }

    /// The bands of 8 rows that the stroke touches.
    #[inline]
    pub fn bands(self) -> Range<u8> {
        self.from.y.min(self.to.y) / 8..self.from.y.max(self.to.y) / 8 + 1
    }

    /// A mask of the rows of `band` that the stroke touches, with bit 0 on top.
    #[inline]
    pub fn rows_in(self, band: u8) -> u8 {
        rows_in_band(self.from.y.min(self.to.y)..self.from.y.max(self.to.y) + 1, band)
    }

    /// The block that spans `columns` of `band`, from the first to the last row in the mask `rows`. Neither `columns`
    /// nor `rows` may be empty.
    pub const fn in_band(columns: core::ops::Range<u8>, band: u8, rows: u8) -> Self {
        Self::block(
            Point::new(columns.start, band * 8 + rows.trailing_zeros() as u8),
            Point::new(columns.end - 1, band * 8 + 7 - rows.leading_zeros() as u8),
        )
    }

    /// The length of a bitmap of this block, which has a byte for each 8 rows of each column.
    pub const fn bitmap_bytes(self) -> u16 {
        product(self.width(), self.height().div_ceil(8))
    }

    /// Visits all the stroke's pixels left of the column `end`. Each call of `visit` gets a column, a band
    /// and a mask of pixels there.
    #[inline(never)]
    pub fn for_each_byte(self, end: u8, visit: &mut dyn FnMut(u8, u8, u8)) {
        if self.shape == Shape::Slope {
            for Point { x, y } in LinePixels::new(self).take_while(|pixel| pixel.x < end) {
                visit(x, y / 8, 1 << (y % 8));
            }
            return;
        }
        for band in self.bands() {
            let rows = self.rows_in(band);
            for x in self.from.x..end.min(self.to.x + 1) {
                visit(x, band, rows);
            }
        }
    }
}

/// A mask of the `rows` that lie in `band`, with bit 0 on top.
pub fn rows_in_band(rows: Range<u8>, band: u8) -> u8 {
    let above = |y: u8| !(0xFF_u16 << y.saturating_sub(band * 8).min(8)) as u8;
    above(rows.end) & !above(rows.start)
}

/// The pixels of a line, as the SparkFun's 2013 firmware picks them.
///
/// There is one pixel for each position along the longer axis. Its distance from the left end along the shorter axis is
/// rounded to the nearest whole number, and a half is rounded down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LinePixels {
    line: Stroke,
    at: Point,
    left: u8,
    error: i16,
}

impl LinePixels {
    /// Starts at the left end of `line`. If `line` is a block, it must be only one pixel wide or one pixel high.
    pub const fn new(line: Stroke) -> Self {
        let left = if line.width() > line.height() { line.width() } else { line.height() };
        Self { line, at: line.from, left, error: 0 }
    }

    /// The whole line.
    pub const fn line(&self) -> Stroke {
        self.line
    }
}

impl Iterator for LinePixels {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        self.left = self.left.checked_sub(1)?;
        let pixel = self.at;
        let (across, down) = (self.line.width() - 1, self.line.height() - 1);
        let major = i16::from(across.max(down));
        self.error += 2 * i16::from(across.min(down));
        let both = self.error > major;
        if both {
            self.error -= 2 * major;
        }
        if both || across >= down {
            self.at.x = pixel.x.wrapping_add(1);
        }
        if both || across < down {
            let rising = self.line.to.y < self.line.from.y;
            self.at.y = pixel.y.wrapping_add_signed(if rising { -1 } else { 1 });
        }
        Some(pixel)
    }
}

/// Joins pixels that come in order into a line.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    first: Point,
    last: Point,
}

impl Run {
    /// A run of one pixel.
    pub const fn new(first: Point) -> Self {
        Self { first, last: first }
    }

    /// Adds `next` if it repeats the last pixel or goes on in the same direction. Returns whether it was added.
    pub fn extend(&mut self, next: Point, slopes: Slopes) -> bool {
        let direction = |a: Point, b: Point| (a.x.cmp(&b.x), a.y.cmp(&b.y));
        let (across, down) = (next.x.abs_diff(self.last.x), next.y.abs_diff(self.last.y));
        let touches = across <= 1 && down <= 1 && (across & down == 0 || slopes > Slopes::Straight);
        let in_line = self.first == self.last
            || next == self.last
            || direction(self.first, self.last) == direction(self.last, next);
        if touches && in_line {
            self.last = next;
        }
        touches && in_line
    }

    /// The run so far.
    pub const fn stroke(self) -> Stroke {
        Stroke::line(self.first, self.last)
    }

    /// Takes the longest run from the front of `pixels`.
    pub fn take<I: Iterator<Item = Point> + Copy>(
        pixels: &mut I,
        slopes: Slopes,
    ) -> Option<Stroke> {
        let mut run = Self::new(pixels.next()?);
        let mut ahead = *pixels;
        while ahead.next().is_some_and(|pixel| run.extend(pixel, slopes)) {
            *pixels = ahead;
        }
        Some(run.stroke())
    }
}
