//! From embedded-graphics' coordinates and colours to the drivers' own.

use embedded_graphics_core::geometry::{self, Size as Extent};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::geometry::Point;
use super::stroke::{Ink, Stroke};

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
