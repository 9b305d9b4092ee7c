//! SGD-A: pings it, keeps a boot counter in its EEPROM, puts it to sleep and wakes it.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use rp2040_hal::{Timer, gpio::OutputOverride, uart::ReadErrorType};
use sgd_a::command::{Ping, ReadEeprom, Sleep, WriteEeprom};
use sgd_a::{Backlog, Config, Error, Lcd};

const COUNTER_ADDRESS: u8 = 0;

fn run(uart: pico::Uart, mut timer: Timer) -> Result<(), Error<ReadErrorType>> {
    let mut lcd = Lcd::new(uart, timer, Config::new().with_backlog(Backlog::NONE));
    // A module that powers up with the Pico can leave a break in the receiver, which fails once.
    lcd.init().or_else(|_| lcd.init())?;
    lcd.send(Ping)?;

    // Erased EEPROM holds 255, so the first boot counts no restart.
    let restarts = lcd.send(ReadEeprom::new(COUNTER_ADDRESS)?)?.wrapping_add(1);
    lcd.send(WriteEeprom::new(COUNTER_ADDRESS, restarts)?)?;
    writeln!(lcd, "restarts: {restarts}")?;

    lcd.send(Sleep)?;
    timer.delay_ms(500);
    lcd.print("awake again")
}

#[rp2040_hal::entry]
fn main() -> ! {
    let (uart, timer, _) = pico::set_up(9600, OutputOverride::DontInvert);
    run(uart, timer).unwrap();
    pico::stop()
}
