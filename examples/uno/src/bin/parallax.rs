//! Parallax 2x16: a counter, formatted with `ufmt`. `write!` is miscompiled on AVR, and costs 10 KB.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use parallax_lcd::command::MoveTo;
use parallax_lcd::{AdaptedError, Backlog, Config, Error, FnPort, Lcd, Model27977};
use ufmt::uwrite;

fn run() -> Result<(), Error<AdaptedError<Infallible>>> {
    // A closure cannot flush, so both of the UART's bytes may be left.
    let config = Config::new(Model27977).with_backlog(Backlog(2));
    let mut lcd = Lcd::new(FnPort::new(uno::serial::<19_200>()), uno::Delay, config);
    lcd.init()?;
    lcd.print("Hello from Uno")?;
    for count in 1..=10u8 {
        lcd.send(MoveTo::new(0, 1)?)?;
        uwrite!(lcd, "count: {}", count)?;
        uno::Delay.delay_ms(100);
    }
    Ok(())
}

#[avr_device::entry]
fn main() -> ! {
    // This port cannot fail, and there is nowhere else to report to.
    let _ = run();
    uno::stop()
}
