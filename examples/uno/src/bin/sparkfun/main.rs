//! SparkFun 128x64, on pin D2: embedded-graphics through the direct target, which needs no frame in RAM.
#![no_std]
#![no_main]

mod picture;

use avr_device::atmega328p::Peripherals;
use embedded_hal::digital::PinState;
use sparkfun_glcd::embedded_io::Write;
use sparkfun_glcd::{Backlog, BitTime, Config, Direct, Error, Lcd, Module, Panel128x64, PinPort};
use uno::{D2, Delay};

#[avr_device::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let bit_time = BitTime::new(uno::CLOCK_HZ, 115_200).unwrap();
    let (pin, counter) = (D2::new(chip.PORTD, PinState::High), uno::counter(chip.TC1));
    let Ok(port) = PinPort::new(pin, counter, bit_time);
    let port = port.with_guard(uno::without_interrupts);
    let mut lcd = Lcd::new(port, Delay, Config::new(Panel128x64).with_backlog(Backlog::NONE));
    // This port cannot fail.
    let _ = greet(&mut lcd).and_then(|()| draw(&mut lcd.into_direct()));
    uno::stop()
}

/// All the work is kept out of the function that owns the driver; the README says why.
#[inline(never)]
fn greet<P: Write>(lcd: &mut Lcd<Panel128x64, P, Delay>) -> Result<(), Error<P::Error>> {
    lcd.init()?;
    // The module's own font: an embedded-graphics one would take up RAM on this chip.
    lcd.print("Hello from Uno")
}

#[inline(never)]
fn draw<P: Write>(
    lcd: &mut Lcd<Panel128x64, P, Delay, Direct<Module<Panel128x64>>>,
) -> Result<(), Error<P::Error>> {
    picture::draw(lcd)
}
