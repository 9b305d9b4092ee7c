//! SparkFun 128x64 on pin D2: readings and a bar in the module's own text, beside a live chart on a canvas.
//!
//! It is for the backpack as shipped, or with `--features green` for Green's firmware.
#![no_std]
#![no_main]
#![allow(static_mut_refs, reason = "`entry` takes the only reference to its static")]

mod chart;

use avr_device::atmega328p::Peripherals;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use sparkfun_glcd::embedded_io::Write;
#[cfg(feature = "green")]
use sparkfun_glcd::green::{self, Config, WriteOnly};
use sparkfun_glcd::{
    Backlog, Bar, BitTime, CanvasBuffer, Error, Glyph, Panel128x64, PinPort, TextBuffer, glyph,
    glyphs,
};
#[cfg(not(feature = "green"))]
use sparkfun_glcd::{Config, Lcd};
use ufmt::uwrite;
use uno::{D2, Delay};

use crate::chart::Chart;

/// The driver for Green's firmware also has the wiring as a parameter.
#[cfg(feature = "green")]
type Lcd<S, P, D, B = sparkfun_glcd::Unbuffered> = green::Lcd<S, WriteOnly, P, D, B>;

/// The canvas is 8 by 3 cells, which is 48 by 24 pixels. Each cell takes 12 bytes of RAM.
type Buffer = CanvasBuffer<Panel128x64, 8, 3>;

/// Each entry takes 9 bytes of RAM, so this has only the two signs that are needed of `glyphs::UNITS`.
const SIGNS: &[(char, Glyph)] = &[
    ('µ', glyph![0, 0, 0b10010, 0b10010, 0b10010, 0b10010, 0b11101, 0b10000]),
    ('³', glyph![0b01100, 0b00010, 0b00100, 0b00010, 0b01100, 0, 0, 0]),
];

#[avr_device::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`. A canvas that does not fit is an error at compile time.
    static mut BUFFER: Buffer = match TextBuffer::new().with_canvas(13, 2) {
        Ok(buffer) => buffer,
        Err(_) => panic!("the canvas does not fit"),
    };

    let chip = Peripherals::take().unwrap();
    let bit_time = BitTime::new(uno::CLOCK_HZ, 115_200).unwrap();
    let (pin, counter) = (D2::new(chip.PORTD, PinState::High), uno::counter(chip.TC1));
    let Ok(port) = PinPort::new(pin, counter, bit_time);
    let port = port.with_guard(uno::without_interrupts);
    let lcd = Lcd::new(port, Delay, Config::new(Panel128x64).with_backlog(Backlog::NONE));
    // This port cannot fail.
    let _ = run(&mut lcd.into_buffered_with(BUFFER));
    uno::stop()
}

/// All the work is kept out of the function that owns the driver; the README says why.
#[inline(never)]
fn run<P: Write>(lcd: &mut Lcd<Panel128x64, P, Delay, &mut Buffer>) -> Result<(), Error<P::Error>> {
    lcd.set_glyphs(&[SIGNS, glyphs::BLOCKS_ACROSS])?;
    lcd.init()?;
    let mut chart = Chart::new();
    // Made-up readings. Read your sensors instead.
    for step in 0..24_u8 {
        let (dust, tenths, fan) = (3 + 2 * (step % 14).abs_diff(4), 208 + step / 3, 19 + 2 * step);
        // This blanks the text alone, and only in RAM.
        lcd.clear();
        uwrite!(lcd, "Workshop air\n\n{}.{}°C\n\n{} µg/m³\n\n", tenths / 10, tenths % 10, dust)?;
        uwrite!(lcd, "Fan {}%\n{}", fan, Bar::new(fan.into(), 100, 21))?;
        chart.push(dust);
        let Ok(()) = chart.draw(&mut lcd.canvas());
        lcd.flush()?;
        Delay.delay_ms(100);
    }
    Ok(())
}
