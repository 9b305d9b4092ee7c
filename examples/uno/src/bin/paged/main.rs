//! SparkFun 128x64 with Green's firmware: an animation through paged drawing, which holds 8 rows in RAM.
#![no_std]
#![no_main]

mod picture;

use core::convert::Infallible;

use sparkfun_glcd::green::{Config, Lcd};
use sparkfun_glcd::{AdaptedError, Backlog, Error, FnPort, Panel128x64};

fn run() -> Result<(), Error<AdaptedError<Infallible>>> {
    // A closure cannot flush, so both of the UART's bytes may be left.
    let config = Config::new(Panel128x64).with_backlog(Backlog(2));
    let mut lcd = Lcd::new(FnPort::new(uno::serial::<115_200>()), uno::Delay, config);
    lcd.init()?;
    for frame in 0..=picture::LAST_FRAME {
        // The closure runs once for each band, so whatever changes is worked out before it.
        lcd.draw_paged(|page| picture::draw(frame, page))?;
    }
    Ok(())
}

#[avr_device::entry]
fn main() -> ! {
    // This port cannot fail, and there is nowhere else to report to.
    let _ = run();
    uno::stop()
}
