//! A glyph as upright lines, for a module that has no bitmaps.
//!
//! Every program with text links this. So the sums of a run wrap, here and in the drivers: none can overflow, and a
//! debug build would spend flash on checking each.

use crate::units::{Glyph, Point};

/// The upright runs of a glyph's pixels that have yet to be drawn, from right to left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Runs {
    /// The column in hand. Those before it are still to come.
    x: u8,
    /// What is left of its pixels, with bit 0 on top.
    pixels: u8,
    glyph: Glyph,
}

impl Runs {
    /// Starts on `glyph`, from the right edge of one that is twice as wide.
    #[inline(always)]
    pub fn begin(&mut self, glyph: Glyph) {
        self.glyph.copy_from(glyph);
        self.x = 10;
    }

    /// Drops what is left.
    pub fn end(&mut self) {
        (self.x, self.pixels) = (0, 0);
    }

    /// The top pixel and the length of the next run, of a glyph whose width is doubled `widening` times.
    #[inline(always)]
    pub fn next(&mut self, widening: u8) -> Option<(Point, u8)> {
        while self.pixels == 0 {
            self.x = self.x.checked_sub(1)?;
            let column = self.glyph.columns.get(usize::from(self.x >> (widening & 1)));
            self.pixels = column.copied().unwrap_or(0);
        }
        let (mut top, mut length, mut pixel) = (0_u8, 0_u8, 1);
        while self.pixels & pixel == 0 {
            (top, pixel) = (top.wrapping_add(1), pixel << 1);
        }
        while self.pixels & pixel != 0 {
            self.pixels ^= pixel;
            (length, pixel) = (length.wrapping_add(1), pixel << 1);
        }
        Some((Point::new(self.x, top), length))
    }
}
