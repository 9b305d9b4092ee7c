//! A glyph as upright lines, for a module that has no bitmaps.
//!
//! Every program with text links this. So the sums of a run wrap, here and in the drivers: none can overflow, and a
//! debug build would spend flash on checking each.

use super::{Glyph, Point};

/// The upright runs of a glyph's pixels that have yet to be drawn, from right to left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Runs {
    /// The next pixel to look at. The columns before it are still to come.
    at: Point,
    /// Its column from there down, with that pixel in bit 0.
    pixels: u8,
    glyph: Glyph,
}

impl Runs {
    /// Starts on `glyph`, from the right edge of one that is twice as wide.
    #[inline(always)]
    pub fn begin(&mut self, glyph: Glyph) {
        (self.glyph, self.at.x) = (glyph, 10);
    }

    /// Drops what is left.
    pub fn end(&mut self) {
        (self.at.x, self.pixels) = (0, 0);
    }

    /// The top pixel and the length of the next run, of a glyph whose width is doubled `widening` times.
    #[inline(always)]
    pub fn next(&mut self, widening: u8) -> Option<(Point, u8)> {
        while self.pixels & 1 == 0 {
            if self.pixels == 0 {
                self.at = Point::new(self.at.x.checked_sub(1)?, 0);
                self.pixels = self
                    .glyph
                    .columns
                    .get(usize::from(self.at.x >> (widening & 1)))
                    .copied()
                    .unwrap_or(0);
            } else {
                self.go_down();
            }
        }
        let top = self.at;
        while self.pixels & 1 == 1 {
            self.go_down();
        }
        Some((top, self.at.y.wrapping_sub(top.y)))
    }

    fn go_down(&mut self) {
        (self.at.y, self.pixels) = (self.at.y.wrapping_add(1), self.pixels >> 1);
    }
}
