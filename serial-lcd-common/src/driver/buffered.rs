//! The buffered `DrawTarget`, the same on every module and front.

use core::convert::Infallible;

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use super::base::Driver;
use crate::graphics::frame::Frames;
use crate::graphics::interface::GraphicModule;
use crate::module::buffer::Buffer;
use crate::module::interface::Module;
use crate::units::geometry::{Point, Size};
use crate::units::orientation::Rotation;
use crate::units::stroke::Ink;

// `Frames` and the Parallax's `GlyphCanvas` implement this, and the `DrawTarget` methods call it.
/// A buffer that makes a driver a `DrawTarget`: `Frames`, the Parallax's `GlyphCanvas`, or a `&mut` to either.
#[diagnostic::on_unimplemented(
    message = "this driver is not a `DrawTarget`, as it has no buffer of pixels",
    label = "this driver shows text",
    note = "call `into_buffered()` first, and `flush()` after drawing",
    note = "where RAM is short, use `draw_paged` or `into_direct()`"
)]
pub trait PixelBuffer {
    /// Pixels across.
    const WIDTH: u8;
    /// Pixels down.
    const HEIGHT: u8;
    /// Sets some `pixels`, with bit 0 on top, of column `x` in a `band` of 8 rows.
    #[doc(hidden)]
    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink);
    /// Sets every pixel.
    #[doc(hidden)]
    fn fill(&mut self, ink: Ink);
}

/// A module for which `into_buffered` can pick a buffer, which every one is.
pub trait HasPixelBuffer: Module {
    /// The buffer that covers the whole screen.
    type Pixels: PixelBuffer + Buffer<Self> + Default;
}

impl<M: GraphicModule> HasPixelBuffer for M {
    type Pixels = Frames<M::Screen>;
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

/// # Buffered drawing
impl<M: HasPixelBuffer, F> Driver<M, F> {
    /// Turns the driver into a `DrawTarget` for the whole screen, whose `flush` sends what changed.
    #[inline(always)]
    pub fn into_buffered(self) -> Driver<M, F, M::Pixels> {
        self.into_buffered_with(M::Pixels::default())
    }
}

/// # Rotation and inversion
///
/// These apply to buffered, paged and direct drawing. The module's own text and the typed commands are not affected.
impl<M: GraphicModule, F, B: Buffer<M>> Driver<M, F, B> {
    /// Turns what is drawn from now on. At 90 and 270 degrees the target's width and height change places.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.cx.orientation.rotation = rotation;
    }

    /// The rotation that was last set.
    pub fn rotation(&self) -> Rotation {
        self.cx.orientation.rotation
    }

    /// Swaps light and dark in what is drawn from now on, and in the picture that a pixel buffer already holds.
    pub fn set_invert(&mut self, inverted: bool) {
        self.cx.orientation.inverted = inverted;
        self.buffer.set_inverted(inverted);
    }
}

impl<M, F, B: PixelBuffer> OriginDimensions for Driver<M, F, B> {
    fn size(&self) -> Extent {
        self.cx.orientation.extent(B::WIDTH, B::HEIGHT)
    }
}

/// Drawing changes only the buffer, and is clipped to it. `flush` shows the result.
impl<M, F, B: PixelBuffer> DrawTarget for Driver<M, F, B> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(Point { x, y }) = self.cx.orientation.place(point, B::WIDTH, B::HEIGHT) {
                self.buffer.set(x, y / 8, 1 << (y % 8), self.cx.orientation.ink(color));
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some(block) = self.cx.orientation.place_area(area, B::WIDTH, B::HEIGHT) {
            block.for_each_byte(B::WIDTH, &mut |x, band, pixels| {
                self.buffer.set(x, band, pixels, self.cx.orientation.ink(color))
            });
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.buffer.fill(self.cx.orientation.ink(color));
        Ok(())
    }
}
