//! A ball that rolls across the screen.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::text::Text;

pub const LAST_FRAME: i32 = 20;

pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    frame: i32,
    target: &mut D,
) -> Result<(), D::Error> {
    target.clear(Off)?;
    Text::new("Hello from the Pico", Point::new(7, 14), MonoTextStyle::new(&FONT_6X10, On))
        .draw(target)?;
    Circle::new(Point::new(5 * frame, 36), 20)
        .into_styled(PrimitiveStyle::with_fill(On))
        .draw(target)
}
