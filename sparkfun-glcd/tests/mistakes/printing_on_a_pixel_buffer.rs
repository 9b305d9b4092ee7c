use serial_lcd_sim::{Delay, Port};
use sparkfun_glcd::{Lcd, Panel128x64};

fn show(lcd: Lcd<Panel128x64, Port, Delay>) {
    lcd.into_buffered().print("Hello");
}

fn main() {}
