//! Drawing, for the programs that have it.

use core::hint::black_box;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, Pixel, Point, Size};
use embedded_graphics_core::primitives::Rectangle;
use serial_lcd_common::api::bounds::{BlockingWiring, HasPixelBuffer};

use crate::{Lcd, Uart, any};

fn any_pixel() -> Pixel<BinaryColor> {
    Pixel(black_box(Point::zero()), (any() > 0).into())
}

#[inline(always)]
pub fn buffered<M: HasPixelBuffer<Wiring: BlockingWiring<Uart>>>(config: M::Config) {
    let mut screen = Lcd::<M>::new(Uart, Uart, config).into_buffered();
    let screen = black_box(&mut screen);
    let Ok(()) = screen.draw_iter([any_pixel()]);
    _ = screen.init().and_then(|()| screen.flush());
    if cfg!(feature = "everything") {
        draw(screen);
        _ = (screen.init_cold(), screen.restore());
    }
}

pub fn draw(target: &mut impl DrawTarget<Color = BinaryColor>) {
    let Pixel(corner, color) = any_pixel();
    _ = target.draw_iter([any_pixel(), any_pixel()]);
    _ = target.fill_solid(&Rectangle::new(corner, black_box(Size::zero())), color);
    _ = target.clear(color);
}
