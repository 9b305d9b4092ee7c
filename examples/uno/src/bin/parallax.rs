//! Parallax 2x16: a thermometer screen. It formats with `ufmt`, as `write!` is miscompiled on AVR and costs 10 KB.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use parallax_lcd::command::{DefineGlyph, Glyph, Slot};
use parallax_lcd::{
    AdaptedError, Backlog, Config, Error, FnPort, Lcd, Model27977, TextBuffer, glyph,
};
use ufmt::{uWrite, uwrite};

const THERMOMETER: Glyph =
    glyph![0b00100, 0b01010, 0b01010, 0b01110, 0b01110, 0b11111, 0b11111, 0b01110];

/// Made-up readings in tenths of a degree. Read your sensor instead.
const READINGS: [u8; 6] = [98, 101, 104, 102, 100, 99];

/// This is kept out of the function that owns the driver; the README says why.
#[inline(never)]
fn write_celsius<W: uWrite>(lcd: &mut W, tenths: u8) -> Result<(), W::Error> {
    uwrite!(lcd, "{}.{}°C", tenths / 10, tenths % 10)
}

fn run() -> Result<(), Error<AdaptedError<Infallible>>> {
    // A closure cannot flush, so both of the UART's bytes may be left.
    let config = Config::new(Model27977).with_backlog(Backlog(2));
    let lcd = Lcd::new(FnPort::new(uno::serial::<19_200>()), uno::Delay, config);
    let (mut lcd, icon) = (lcd.into_buffered_with(TextBuffer::new()), Slot::new(7)?);
    lcd.init()?;
    lcd.send(DefineGlyph(icon, THERMOMETER))?;
    let mut highest = 0;
    for tenths in READINGS {
        highest = tenths.max(highest);
        lcd.set_cursor(0, 0)?;
        uwrite!(lcd, "{} ", icon.to_char())?;
        write_celsius(&mut lcd, tenths)?;
        // The reading may be shorter than the last one.
        lcd.clear_to_end_of_row();
        lcd.set_cursor(0, 1)?;
        lcd.print("max ");
        write_celsius(&mut lcd, highest)?;
        lcd.flush()?;
        uno::Delay.delay_ms(150);
    }
    Ok(())
}

#[avr_device::entry]
fn main() -> ! {
    // This port cannot fail, and there is nowhere else to report to.
    let _ = run();
    uno::stop()
}
