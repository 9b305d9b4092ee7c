//! Parallax 2x16, on the UART: a thermometer screen. It formats with `ufmt`, as `write!` is miscompiled on AVR.
#![no_std]
#![no_main]

use avr_device::atmega328p::Peripherals;
use embedded_hal::delay::DelayNs;
use parallax_lcd::command::{DefineGlyph, Glyph, Slot};
use parallax_lcd::embedded_io::Write;
use parallax_lcd::{Backlog, Config, Error, FnPort, Lcd, Model27977, TextBuffer, glyph};
use ufmt::uwrite;
use uno::{Delay, Serial};

const THERMOMETER: Glyph =
    glyph![0b00100, 0b01010, 0b01010, 0b01110, 0b01110, 0b11111, 0b11111, 0b01110];

/// Made-up readings in tenths of a degree. Read your sensor instead.
const READINGS: [u8; 6] = [98, 101, 104, 102, 100, 99];

#[avr_device::entry]
fn main() -> ! {
    let mut serial = Serial::new::<19_200>(Peripherals::take().unwrap().USART0);
    // A closure cannot flush, so both of the UART's bytes may be left.
    let config = Config::new(Model27977).with_backlog(Backlog(2));
    let port = FnPort::new(|byte| serial.write(byte));
    // This port cannot fail, and there is nowhere else to report to.
    let _ = run(&mut Lcd::new(port, Delay, config).into_buffered_with(TextBuffer::new()));
    uno::stop()
}

/// All the work is kept out of the function that owns the driver; the README says why.
#[inline(never)]
fn run<P: Write>(
    lcd: &mut Lcd<Model27977, P, Delay, TextBuffer<Model27977>>,
) -> Result<(), Error<P::Error>> {
    let icon = Slot::new(7)?;
    lcd.init()?;
    lcd.send(DefineGlyph(icon, THERMOMETER))?;
    let mut highest = 0;
    for tenths in READINGS {
        highest = tenths.max(highest);
        lcd.clear();
        uwrite!(lcd, "{} {}.{}°C\n", icon.to_char(), tenths / 10, tenths % 10)?;
        uwrite!(lcd, "max {}.{}°C", highest / 10, highest % 10)?;
        lcd.flush()?;
        Delay.delay_ms(150);
    }
    Ok(())
}
