//! What a buffer supplies to make its driver a `DrawTarget`.

use super::Frames;
use crate::units::{Ink, Size};

// `Frames` and the Parallax's `GlyphCanvas` implement this, and the `DrawTarget` methods call it.
/// A buffer that makes a driver a `DrawTarget`: `Frames`, the Parallax's `GlyphCanvas`, or a `&mut` to either.
#[diagnostic::on_unimplemented(
    message = "this driver is not a `DrawTarget`, as it has no buffer of pixels",
    label = "this driver shows text",
    note = "call `into_buffered()` first, and `flush()` after drawing",
    note = "if its text buffer has a canvas, draw on `&mut lcd.canvas()`",
    note = "where RAM is short, use `draw_paged` or `into_direct()`"
)]
pub trait PixelBuffer {
    /// Pixels across.
    const WIDTH: u8;
    /// Pixels down.
    const HEIGHT: u8;
    /// Sets the pixels of the mask `pixels`, with bit 0 on top, to `ink` in column `x` of a `band` of 8 rows.
    #[doc(hidden)]
    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink);
    /// Sets every pixel.
    #[doc(hidden)]
    fn fill(&mut self, ink: Ink);
}

impl<S: Size> PixelBuffer for Frames<S> {
    const WIDTH: u8 = S::WIDTH;
    const HEIGHT: u8 = S::HEIGHT;

    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink) {
        self.wanted.set(x, band, pixels, if self.is_to_invert { ink.inverse() } else { ink });
        self.touched = true;
    }

    fn fill(&mut self, ink: Ink) {
        self.wanted.fill(ink);
        (self.is_to_invert, self.touched) = (false, true);
    }
}

impl<B: PixelBuffer> PixelBuffer for &mut B {
    const WIDTH: u8 = B::WIDTH;
    const HEIGHT: u8 = B::HEIGHT;

    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink) {
        B::set(self, x, band, pixels, ink);
    }

    fn fill(&mut self, ink: Ink) {
        B::fill(self, ink);
    }
}
