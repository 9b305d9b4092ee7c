//! SparkFun 128x64: an embedded-graphics animation, of which only the changes are sent.
#![no_std]
#![no_main]

mod picture;

use rp2040_hal::{Timer, gpio::OutputOverride, uart::ReadErrorType};
use sparkfun_glcd::{Backlog, Config, Error, Lcd, Panel128x64};

fn run(uart: pico::Uart, timer: Timer) -> Result<(), Error<ReadErrorType>> {
    let mut lcd = Lcd::new(uart, timer, Config::new(Panel128x64).with_backlog(Backlog::NONE));
    lcd.init()?;
    let mut screen = lcd.into_buffered();
    for frame in 0..=picture::LAST_FRAME {
        picture::draw(frame, &mut screen)?;
        screen.flush()?;
    }
    Ok(())
}

#[rp2040_hal::entry]
fn main() -> ! {
    let (uart, timer, _) = pico::set_up(115_200, OutputOverride::DontInvert);
    run(uart, timer).unwrap();
    pico::stop()
}
