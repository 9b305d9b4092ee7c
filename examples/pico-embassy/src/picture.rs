//! Three gauges of made-up readings.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

pub const LAST_FRAME: u32 = 15;

pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    frame: u32,
    target: &mut D,
) -> Result<(), D::Error> {
    target.clear(Off)?;
    let gauges = [("pump", 5 * frame), ("flow", 20 + 2 * frame), ("tank", 90 - 4 * frame)];
    for ((name, level), y) in gauges.into_iter().zip([6, 26, 46]) {
        Text::new(name, Point::new(2, y + 8), MonoTextStyle::new(&FONT_6X10, On)).draw(target)?;
        let bar = |width| Rectangle::new(Point::new(32, y), Size::new(width, 10));
        bar(94).into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(target)?;
        target.fill_solid(&bar(level), On)?;
    }
    Ok(())
}
