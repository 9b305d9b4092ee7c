//! A few shapes, below the first row of text.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};

pub fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    let square = Rectangle::new(Point::new(4, 20), Size::new(36, 36));
    target.fill_solid(&square, On)?;
    target.fill_solid(&square.offset(-8), Off)?;
    Circle::new(Point::new(46, 20), 36)
        .into_styled(PrimitiveStyle::with_stroke(On, 1))
        .draw(target)?;
    target.draw_iter(
        Line::new(Point::new(88, 55), Point::new(123, 20)).points().map(|point| Pixel(point, On)),
    )
}
