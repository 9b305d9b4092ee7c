//! A chart of the latest readings, which moves to the left.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// The row of pixels that stands for 0.
const AXIS: u8 = 23;

/// The readings in pixels, oldest first.
pub struct Chart([u8; 16]);

impl Chart {
    pub const fn new() -> Self {
        Self([0; 16])
    }

    pub fn push(&mut self, reading: u8) {
        self.0.copy_within(1.., 0);
        let [.., newest] = &mut self.0;
        *newest = reading.min(AXIS);
    }

    pub fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(Off)?;
        for (x, &height) in (0..).step_by(3).zip(&self.0) {
            let top = Point::new(x, (AXIS - height).into());
            target.fill_solid(&Rectangle::new(top, Size::new(2, height.into())), On)?;
        }
        target.fill_solid(&Rectangle::new(Point::new(0, AXIS.into()), Size::new(48, 1)), On)
    }
}
