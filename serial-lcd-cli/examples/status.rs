//! An SGD-A on a PC, through the driver's `std` feature: `cargo run --example status /dev/ttyUSB0`.

use std::error::Error;
use std::path::Path;

use sgd_a::command::{ReadRam, WriteRam};
use sgd_a::{Config, Lcd};

/// Counts its own runs in the module's RAM.
pub fn count_start(port: &Path) -> Result<(), Box<dyn Error>> {
    let mut lcd = Lcd::open(port, Config::new())?;
    lcd.init()?;
    let starts = lcd.send(ReadRam::new(0)?)?.wrapping_add(1);
    lcd.send(WriteRam::new(0, starts)?)?;
    write!(lcd, "Hello from std\nstart {starts}")?;
    Ok(lcd.flush()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    count_start(std::env::args_os().nth(1).ok_or("give the serial port's path")?.as_ref())
}
