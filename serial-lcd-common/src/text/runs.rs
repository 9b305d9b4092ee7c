//! A glyph as vertical lines, for a module that cannot take a glyph as a bitmap.
//!
//! Every program that shows text on such a module links this code. So the sums for a run use wrapping arithmetic, here and
//! in the drivers: none can overflow, and a debug build would spend flash on checking each.

use crate::units::{Glyph, Point};

/// The vertical runs of a glyph's pixels that have yet to be drawn, from right to left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Runs {
    /// The column that is being drawn. The columns to its left are still to come.
    x: u8,
    /// The pixels of column `x` that have yet to be drawn, with bit 0 on top.
    pixels: u8,
    glyph: Glyph,
}

impl Runs {
    /// Starts on `glyph`, at the right edge that it would have at double width. At normal width the extra columns are blank.
    #[inline(always)]
    pub fn begin(&mut self, glyph: Glyph) {
        self.glyph.copy_from(glyph);
        self.x = 10;
    }

    /// Drops the runs that have not been drawn.
    pub fn end(&mut self) {
        (self.x, self.pixels) = (0, 0);
    }

    /// The top pixel and the length of the next run. `widening` is 1 for a glyph at double width, and otherwise 0.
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
