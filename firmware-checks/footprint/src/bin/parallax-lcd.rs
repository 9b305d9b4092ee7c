//! The Parallax.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "everything"), allow(unused_imports))]

use core::convert::Infallible;

use footprint::{Lcd, any, text};
use parallax_lcd::command::*;
use parallax_lcd::{Config, Error, Model27979, Module, TextBuffer};

#[cfg(feature = "everything")]
fn every_command(mut lcd: Lcd<Module<Model27979>>) -> Result<(), Error<Infallible>> {
    let slot = Slot::new(any())?;
    lcd.send(MoveTo::new(any(), any())?).and(lcd.print(text()))?;
    lcd.send(CursorLeft).and(lcd.send(CursorRight)).and(lcd.send(CursorDown))?;
    lcd.send(DisplayMode::Blink)
        .and(lcd.send(Backlight::On))
        .and(lcd.send(RawChar::new(any())?))?;
    lcd.send(DefineGlyph(slot, Glyph::new([any(); 8])?)).and(lcd.send(ShowGlyph(slot)))?;
    lcd.send(Tune(&[Note::new(Pitch::C, any(), Length::Half)?, Note::rest(Length::Half)]))?;
    let mut buffered = lcd.into_buffered_with(TextBuffer::new());
    buffered.print(text());
    footprint::polled::<Module<_>>(Config::new(Model27979));
    buffered.flush()
}

footprint::program!(Module<Model27979>, Config::new(Model27979), every_command);
