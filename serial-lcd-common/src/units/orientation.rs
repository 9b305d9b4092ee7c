//! From embedded-graphics' coordinates and colours to the panel's: clipping, rotation and inversion.

use embedded_graphics_core::geometry::{self, Size as Extent};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::{Ink, Point, Stroke};

/// How far the picture is turned clockwise on the panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is along the panel's right edge.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is along the panel's left edge.
    Deg270,
}

impl From<BinaryColor> for Ink {
    fn from(color: BinaryColor) -> Self {
        if color.is_on() { Self::On } else { Self::Off }
    }
}

/// How a `DrawTarget` maps onto the panel. A method's `width` and `height` are the panel's own, before any rotation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orientation {
    pub(crate) rotation: Rotation,
    pub(crate) inverted: bool,
}

impl Orientation {
    pub(crate) const UPRIGHT: Self = Self { rotation: Rotation::Deg0, inverted: false };

    fn sides(self, width: u8, height: u8) -> (u8, u8) {
        if matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270) {
            (height, width)
        } else {
            (width, height)
        }
    }

    /// The size of the picture.
    pub(crate) fn extent(self, width: u8, height: u8) -> Extent {
        let (across, down) = self.sides(width, height);
        Extent::new(across.into(), down.into())
    }

    pub(crate) fn ink(self, color: BinaryColor) -> Ink {
        if color.is_on() == self.inverted { Ink::Off } else { Ink::On }
    }

    fn turn(self, x: u8, y: u8, width: u8, height: u8) -> Point {
        match self.rotation {
            Rotation::Deg0 => Point::new(x, y),
            Rotation::Deg90 => Point::new(width - 1 - y, x),
            Rotation::Deg180 => Point::new(width - 1 - x, height - 1 - y),
            Rotation::Deg270 => Point::new(y, height - 1 - x),
        }
    }

    /// The panel's pixel for `point`, if `point` is inside the picture.
    #[inline]
    pub(crate) fn place(self, point: geometry::Point, width: u8, height: u8) -> Option<Point> {
        let (x, y) = (u8::try_from(point.x).ok()?, u8::try_from(point.y).ok()?);
        let (across, down) = self.sides(width, height);
        (x < across && y < down).then(|| self.turn(x, y, width, height))
    }

    /// The panel's pixels for the part of `area` inside the picture. Unlike `Rectangle::intersection`, it cannot overflow.
    pub(crate) fn place_area(self, area: &Rectangle, width: u8, height: u8) -> Option<Stroke> {
        let span = |start: i32, length: u32, limit: u8| {
            let first = start.max(0);
            let end = start.saturating_add_unsigned(length).min(limit.into());
            (first < end).then(|| (first as u8, (end - 1) as u8))
        };
        let (across, down) = self.sides(width, height);
        let (left, right) = span(area.top_left.x, area.size.width, across)?;
        let (top, bottom) = span(area.top_left.y, area.size.height, down)?;
        Some(Stroke::block(
            self.turn(left, top, width, height),
            self.turn(right, bottom, width, height),
        ))
    }
}
