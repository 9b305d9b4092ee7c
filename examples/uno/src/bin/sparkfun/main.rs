//! SparkFun 128x64: embedded-graphics through the direct target, which needs no frame in RAM.
#![no_std]
#![no_main]

mod picture;

use core::convert::Infallible;

use sparkfun_glcd::{AdaptedError, Backlog, Config, Error, FnPort, Lcd, Panel128x64};

fn run() -> Result<(), Error<AdaptedError<Infallible>>> {
    // A closure cannot flush, so both of the UART's bytes may be left.
    let config = Config::new(Panel128x64).with_backlog(Backlog(2));
    let mut lcd = Lcd::new(FnPort::new(uno::serial::<115_200>()), uno::Delay, config);
    lcd.init()?;
    // The module's own font: an embedded-graphics one would take up RAM on this chip.
    lcd.print("Hello from Uno")?;
    picture::draw(&mut lcd.into_direct())
}

#[avr_device::entry]
fn main() -> ! {
    // This port cannot fail, and there is nowhere else to report to.
    let _ = run();
    uno::stop()
}
