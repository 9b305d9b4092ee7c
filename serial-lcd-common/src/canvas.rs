//! The buffered `DrawTarget`, the same on every module and front.

use core::convert::Infallible;

use embedded_graphics_core::geometry::{self, OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use crate::driver::{Buffer, Driver};
use crate::geometry::Point;
use crate::module::Module;
use crate::stroke::{Ink, Stroke};

/// A buffer of pixels.
pub trait Canvas {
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

/// A module that has a buffered target.
pub trait Graphic: Module {
    /// The buffer that covers the whole screen.
    type Canvas: Canvas + Buffer<Self> + Default;
}

impl From<BinaryColor> for Ink {
    fn from(color: BinaryColor) -> Self {
        if color.is_on() { Self::On } else { Self::Off }
    }
}

/// `point`, if it is inside `extent`.
pub fn clip(point: geometry::Point, extent: Extent) -> Option<Point> {
    let (x, y) = (u8::try_from(point.x).ok()?, u8::try_from(point.y).ok()?);
    (x < extent.width as u8 && y < extent.height as u8).then_some(Point::new(x, y))
}

/// The part of `area` inside `extent`. Unlike `Rectangle::intersection`, it cannot overflow.
pub fn clip_area(area: &Rectangle, extent: Extent) -> Option<Stroke> {
    let span = |start: i32, length: u32, limit: u32| {
        let first = start.max(0);
        let end = start.saturating_add_unsigned(length).min(limit as i32);
        (first < end).then(|| (first as u8, (end - 1) as u8))
    };
    let (left, right) = span(area.top_left.x, area.size.width, extent.width)?;
    let (top, bottom) = span(area.top_left.y, area.size.height, extent.height)?;
    Some(Stroke::block(Point::new(left, top), Point::new(right, bottom)))
}

impl<M, F, B: Canvas> OriginDimensions for Driver<M, F, B> {
    fn size(&self) -> Extent {
        B::EXTENT
    }
}

/// Drawing changes only the buffer, and is clipped to it. `flush` shows the result.
impl<M, F, B: Canvas> DrawTarget for Driver<M, F, B> {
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
