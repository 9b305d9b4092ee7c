//! The buffered `DrawTarget`, the same on every module and front.

use core::convert::Infallible;

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use super::clip::{clip, clip_area};
use super::frame::Frames;
use super::geometry::{Point, Size};
use super::interface::{GraphicModule, Planner};
use super::stroke::Ink;
use crate::front::driver::Driver;
use crate::module::buffer::Buffer;
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::step::Step;

/// A buffer of pixels.
///
/// `Frames` and the Parallax's `GlyphCanvas` implement this, and the `DrawTarget` methods call it.
pub trait PixelBuffer {
    /// Pixels across.
    const WIDTH: u8;
    /// Pixels down.
    const HEIGHT: u8;
    /// Both, as embedded-graphics has them.
    const EXTENT: Extent = Extent::new(Self::WIDTH as u32, Self::HEIGHT as u32);
    /// Sets some `pixels`, with bit 0 on top, of column `x` in a `band` of 8 rows.
    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink);
    /// Sets every pixel.
    fn fill(&mut self, ink: Ink);
}

/// A module for which `into_buffered` can pick a buffer.
///
/// Every [`GraphicModule`] has this, and the Parallax implements it for each model.
pub trait HasPixelBuffer: Module {
    /// The buffer that covers the whole screen.
    type Pixels: PixelBuffer + Buffer<Self> + Default;
}

impl<M: GraphicModule> HasPixelBuffer for M {
    type Pixels = Frames<M::Screen>;
}

impl<M: GraphicModule> Buffer<M> for Frames<M::Screen> {
    type Plan = M::Planner;

    fn flush_step(&mut self, plan: &mut M::Planner, cx: &mut Context<M>) -> Step {
        plan.step(self, cx)
    }
}

impl<S: Size> PixelBuffer for Frames<S> {
    const WIDTH: u8 = S::WIDTH;
    const HEIGHT: u8 = S::HEIGHT;

    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink) {
        self.wanted.set(x, band, pixels, ink);
        self.touched = true;
    }

    fn fill(&mut self, ink: Ink) {
        self.wanted.fill(ink);
        self.touched = true;
    }
}

/// # Buffered drawing
impl<M: HasPixelBuffer, F> Driver<M, F> {
    /// Turns the driver into a `DrawTarget` for the whole screen, whose `flush` sends what changed.
    #[inline]
    pub fn into_buffered(self) -> Driver<M, F, M::Pixels> {
        self.into_buffered_with(M::Pixels::default())
    }
}

impl<M, F, B: PixelBuffer> OriginDimensions for Driver<M, F, B> {
    fn size(&self) -> Extent {
        B::EXTENT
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
            if let Some(Point { x, y }) = clip(point, B::EXTENT) {
                self.buffer.set(x, y / 8, 1 << (y % 8), color.into());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some(block) = clip_area(area, B::EXTENT) {
            block.for_each_byte(B::WIDTH, &mut |x, band, pixels| {
                self.buffer.set(x, band, pixels, color.into())
            });
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.buffer.fill(color.into());
        Ok(())
    }
}
