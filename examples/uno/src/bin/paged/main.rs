//! SparkFun 128x64 with Green's firmware, on pin D2: an animation through paged drawing, which holds 8 rows in RAM.
#![no_std]
#![no_main]

mod picture;

use avr_device::atmega328p::Peripherals;
use embedded_hal::digital::PinState;
use sparkfun_glcd::embedded_io::Write;
use sparkfun_glcd::green::{Config, Lcd, WriteOnly};
use sparkfun_glcd::{Backlog, BitTime, Error, Panel128x64, PinPort};
use uno::{D2, Delay};

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let bit_time = BitTime::new(uno::CLOCK_HZ, 115_200).unwrap();
    let (pin, counter) = (D2::new(chip.PORTD, PinState::High), uno::counter(chip.TC1));
    let Ok(port) = PinPort::new(pin, counter, bit_time);
    let port = port.with_guard(uno::without_interrupts);
    // This port cannot fail.
    let _ = run(&mut Lcd::new(port, Delay, Config::new(Panel128x64).with_backlog(Backlog::NONE)));
    uno::stop()
}

/// All the work is kept out of the function that owns the driver; the README says why.
#[inline(never)]
fn run<P: Write>(lcd: &mut Lcd<Panel128x64, WriteOnly, P, Delay>) -> Result<(), Error<P::Error>> {
    lcd.init()?;
    for frame in 0..=picture::LAST_FRAME {
        // The closure runs once for each band, so whatever changes is worked out before it.
        lcd.draw_paged(|page| picture::draw(frame, page))?;
    }
    Ok(())
}
