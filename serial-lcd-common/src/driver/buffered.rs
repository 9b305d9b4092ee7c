//! The buffered `DrawTarget` and the canvas's, which are the same on every module and front, and rotation and inversion.

use core::borrow::BorrowMut;
use core::convert::Infallible;

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use super::base::Driver;
use crate::buffer::Buffer;
use crate::graphics::{Canvas, CanvasBuffer, GraphicModule, HasPixelBuffer, PixelBuffer};
use crate::units::{Orientation, Point, Rotation};

/// # Buffered drawing
impl<M: HasPixelBuffer, F> Driver<M, F> {
    /// Turns the driver into a `DrawTarget` for the whole screen, whose `flush` sends what changed.
    #[inline(always)]
    pub fn into_buffered(self) -> Driver<M, F, M::Pixels> {
        self.into_buffered_with(M::Pixels::default())
    }
}

/// # A picture among text
impl<M: HasPixelBuffer, F, B> Driver<M, F, B> {
    /// The `DrawTarget` of a [`CanvasBuffer`]. Its origin is the canvas's top left pixel. `flush` shows the result.
    pub fn canvas<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
    ) -> impl DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions
    where
        B: BorrowMut<CanvasBuffer<M::Grid, COLUMNS, ROWS>>,
    {
        let canvas = &mut self.buffer.borrow_mut().canvas;
        canvas.adapt(self.cx.orientation.inverted);
        Target { buffer: canvas, orientation: self.cx.orientation }
    }
}

/// # Rotation and inversion
///
/// These settings apply to buffered, paged and direct drawing, and within a canvas. The module's own text and the typed
/// commands are not affected.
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

/// A driver's canvas, to draw on.
struct Target<B> {
    buffer: B,
    orientation: Orientation,
}

/// Makes a `DrawTarget` of a type that has a `buffer` of pixels, and an orientation in the given field.
macro_rules! draw_target {
    ([$($generics:ident),*] $target:ty, $($orientation:ident).+) => {
        impl<$($generics,)* B: PixelBuffer> OriginDimensions for $target {
            fn size(&self) -> Extent {
                self.$($orientation).+.extent(B::WIDTH, B::HEIGHT)
            }
        }

        /// Drawing changes only the buffer, and is clipped to it. `flush` shows the result.
        impl<$($generics,)* B: PixelBuffer> DrawTarget for $target {
            type Color = BinaryColor;
            type Error = Infallible;

            fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
                &mut self,
                pixels: I,
            ) -> Result<(), Infallible> {
                for Pixel(point, color) in pixels {
                    if let Some(Point { x, y }) = self.$($orientation).+.place(point, B::WIDTH, B::HEIGHT) {
                        self.buffer.set(x, y / 8, 1 << (y % 8), self.$($orientation).+.ink(color));
                    }
                }
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                if let Some(block) = self.$($orientation).+.place_area(area, B::WIDTH, B::HEIGHT) {
                    block.for_each_byte(B::WIDTH, &mut |x, band, pixels| {
                        self.buffer.set(x, band, pixels, self.$($orientation).+.ink(color))
                    });
                }
                Ok(())
            }

            fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
                self.buffer.fill(self.$($orientation).+.ink(color));
                Ok(())
            }
        }
    };
}

draw_target!([M, F] Driver<M, F, B>, cx.orientation);
draw_target!([] Target<B>, orientation);
