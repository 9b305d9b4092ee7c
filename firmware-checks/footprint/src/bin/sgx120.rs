//! The SGX-120.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "everything"), allow(unused_imports))]

use core::convert::Infallible;

use footprint::{Lcd, any, text};
use sgx120::command::*;
use sgx120::{Config, Error, Module, Position};

#[cfg(feature = "everything")]
fn every_command(mut lcd: Lcd<Module>) -> Result<(), Error<Infallible>> {
    let (at, screen) = (Position::new(any(), any())?, [any(); 480]);
    lcd.send(Home).and(lcd.send(Backspace)).and(lcd.send(Tab)).and(lcd.print(text()))?;
    lcd.send(CursorUp).and(lcd.send(CursorDown)).and(lcd.send(MoveTo::new(any(), any())?))?;
    lcd.send(SetFont(Font::Tall)).and(lcd.send(Inverse::On)).and(lcd.send(Backlight::On))?;
    lcd.send(RawChar::new(any())?).and(lcd.send(RightAligned::new(any(), text())?))?;
    lcd.send(SetInk(Ink::Off)).and(lcd.send(SetMode(Mode::Xor))).and(lcd.send(Pixel::new(at)))?;
    lcd.send(Line::new(at, at)).and(lcd.send(LineTo::new(at)))?;
    lcd.send(WriteByte::new(any(), any(), any())?).and(lcd.send(ReverseRows::new(any())?))?;
    lcd.send(Download::new(&screen)).and(lcd.send(OverwriteFont::new(FontPage::Upper, &screen)))?;
    lcd.send(RecallPage::new(any())?).and(lcd.send(StorePage::new(any())?))?;
    lcd.send(StoreConfig::new(any())?)?;
    footprint::draw(&mut lcd.into_direct());
    footprint::polled::<Module>(Config::new());
    Ok(())
}

footprint::program!(Module, Config::new(), every_command);
