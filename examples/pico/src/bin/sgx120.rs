//! SGX-120: text in two sizes, with a line under it.
#![no_std]
#![no_main]

use rp2040_hal::{Timer, gpio::OutputOverride, uart::ReadErrorType};
use sgx120::command::{Backlight, Font, Line, MoveTo, SetFont};
use sgx120::{Backlog, Config, Error, Lcd, Position};

fn run(uart: pico::Uart, timer: Timer) -> Result<(), Error<ReadErrorType>> {
    let mut lcd = Lcd::new(uart, timer, Config::new().with_backlog(Backlog::NONE));
    lcd.init()?;
    lcd.send(Backlight::On)?;
    lcd.send(SetFont(Font::Large))?;
    lcd.print("Pico")?;
    lcd.send(Line::new(Position::new(0, 19)?, Position::new(119, 19)?))?;
    lcd.send(SetFont(Font::Small))?;
    lcd.send(MoveTo::new(0, 3)?)?;
    write!(lcd, "{} baud, inverted", 9600)
}

#[rp2040_hal::entry]
fn main() -> ! {
    // As shipped, the module wants its line to idle low.
    let (uart, timer, _) = pico::set_up(9600, OutputOverride::Invert);
    run(uart, timer).unwrap();
    pico::stop()
}
