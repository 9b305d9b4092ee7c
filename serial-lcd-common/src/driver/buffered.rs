//! The buffered `DrawTarget`, the same on every module and front.

use core::convert::Infallible;

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use super::base::Driver;
use crate::graphics::{GraphicModule, HasPixelBuffer, PixelBuffer};
use crate::module::Buffer;
use crate::units::{Point, Rotation};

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
        self.buffer.adapt(inverted);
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
