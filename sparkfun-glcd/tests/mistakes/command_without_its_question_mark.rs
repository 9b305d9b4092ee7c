use serial_lcd_sim::{Delay, Port};
use sparkfun_glcd::{Lcd, Panel128x64, command::StoreBacklight};

fn dim(mut lcd: Lcd<Panel128x64, Port, Delay>) {
    let _ = lcd.send(StoreBacklight::new(50));
}

fn main() {}
