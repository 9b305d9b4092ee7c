use embedded_graphics::prelude::*;
use serial_lcd_sim::{Delay, Port};
use sparkfun_glcd::{Lcd, Panel128x64};

fn show(mut lcd: Lcd<Panel128x64, Port, Delay>) {
    let _ = Pixel(Point::zero(), true.into()).draw(&mut lcd);
}

fn main() {}
