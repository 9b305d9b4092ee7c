//! An SGX-120 as shipped, on pin D2 with its levels inverted. The UART stays the console, and an interrupt keeps time.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]
#![allow(static_mut_refs, reason = "`entry` takes the only reference to its static")]

use core::cell::Cell;

use avr_device::atmega328p::Peripherals;
use avr_device::interrupt::{self, Mutex};
use embedded_hal::digital::PinState;
use sgx120::embedded_io::Write;
use sgx120::{Backlog, BitTime, Config, Error, Lcd, Panel120x32, PinPort, TextBuffer};
use ufmt::{uwrite, uwriteln};
use uno::{D2, Delay, Serial};

/// Timer 1 wraps every 4 ms, which is longer than the 1 ms for which a byte holds interrupts back.
static WRAPS: Mutex<Cell<u32>> = Mutex::new(Cell::new(0));
const WRAPS_PER_SECOND: u32 = uno::CLOCK_HZ >> 16;

#[avr_device::interrupt(atmega328p)]
fn TIMER1_OVF() {
    interrupt::free(|section| WRAPS.borrow(section).update(|wraps| wraps.wrapping_add(1)));
}

fn seconds() -> u32 {
    interrupt::free(|section| WRAPS.borrow(section).get()) / WRAPS_PER_SECOND
}

#[avr_device::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`. In a static, the buffer counts towards the RAM that `avr-size` shows.
    static mut BUFFER: TextBuffer<Panel120x32> = TextBuffer::new();

    let chip = Peripherals::take().unwrap();
    let mut console = Serial::new::<57_600>(chip.USART0);
    chip.TC1.timsk1().write(|w| w.toie1().set_bit());
    // SAFETY: this is outside any critical section.
    unsafe { interrupt::enable() };

    let bit_time = BitTime::new(uno::CLOCK_HZ, 9600).unwrap();
    let (pin, counter) = (D2::new(chip.PORTD, PinState::Low), uno::counter(chip.TC1));
    let Ok(port) = PinPort::inverted(pin, counter, bit_time);
    let port = port.with_guard(uno::without_interrupts);
    let lcd = Lcd::new(port, Delay, Config::new().with_backlog(Backlog::NONE));
    if run(&mut lcd.into_buffered_with(BUFFER), &mut console).is_err() {
        let Ok(()) = uwriteln!(console, "the display failed");
    }
    uno::stop()
}

/// All the work is kept out of the function that owns the driver; the README says why.
#[inline(never)]
fn run<P: Write>(
    lcd: &mut Lcd<P, Delay, &mut TextBuffer<Panel120x32>>,
    console: &mut Serial,
) -> Result<(), Error<P::Error>> {
    uwriteln!(console, "starting")?;
    lcd.init()?;
    loop {
        let now = seconds();
        lcd.clear();
        uwrite!(lcd, "Uno, pin D2\nup {} s", now)?;
        lcd.flush()?;
        uwriteln!(console, "up {} s", now)?;
        while seconds() == now {}
    }
}
