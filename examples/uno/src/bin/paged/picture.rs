//! A bar chart that moves.

use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

pub const LAST_FRAME: u8 = 5;

/// Made-up readings, in pixels. Read your sensor instead.
const READINGS: [u8; 16] = [8, 14, 23, 35, 44, 52, 57, 55, 48, 40, 31, 26, 24, 28, 36, 45];

pub fn draw<D: DrawTarget<Color = BinaryColor>>(frame: u8, target: &mut D) -> Result<(), D::Error> {
    for (x, height) in (0..128).step_by(12).zip(READINGS.into_iter().skip(frame.into())) {
        let top = Point::new(x, 62 - i32::from(height));
        target.fill_solid(&Rectangle::new(top, Size::new(8, height.into())), On)?;
    }
    target.fill_solid(&Rectangle::new(Point::new(0, 63), Size::new(128, 1)), On)
}
