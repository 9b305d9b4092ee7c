//! Parallax 2x16: a countdown through the text buffer, with a custom glyph and a beep.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use parallax_lcd::command::{Backlight, DefineGlyph, Glyph, Length, Note, Pitch, Slot};
use parallax_lcd::{Backlog, Config, Error, Lcd, Model27977, TextBuffer, glyph};
use rp2040_hal::{Timer, gpio::OutputOverride, uart::ReadErrorType};

const BELL: Glyph = glyph![0b00100, 0b01110, 0b01110, 0b01110, 0b11111, 0, 0b00100, 0];

fn run(uart: pico::Uart, mut timer: Timer) -> Result<(), Error<ReadErrorType>> {
    let config = Config::new(Model27977).with_backlog(Backlog::NONE);
    let mut lcd = Lcd::new(uart, timer, config).into_buffered_with(TextBuffer::new());
    let bell = Slot::new(7)?;
    lcd.init()?;
    lcd.send(Backlight::On)?;
    lcd.send(DefineGlyph(bell, BELL))?;
    for tenths in (0..=10).rev() {
        lcd.clear();
        write!(lcd, "Tea timer\n{}.{} s {}", tenths / 10, tenths % 10, bell.to_char())?;
        lcd.flush()?;
        timer.delay_ms(100);
    }
    lcd.send(Note::new(Pitch::A, 5, Length::Quarter)?)
}

#[rp2040_hal::entry]
fn main() -> ! {
    let (uart, timer, _) = pico::set_up(19_200, OutputOverride::DontInvert);
    run(uart, timer).unwrap();
    pico::stop()
}
