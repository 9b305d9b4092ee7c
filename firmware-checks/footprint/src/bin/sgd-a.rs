//! The SGD-A.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "everything"), allow(unused_imports))]

use core::convert::Infallible;

use footprint::{Lcd, any, text};
use sgd_a::command::*;
use sgd_a::{Config, Error, Module, Position, WriteOnly};

#[cfg(feature = "everything")]
fn every_command(mut lcd: Lcd<Module>) -> Result<(), Error<Infallible>> {
    let (at, bytes) = (Position::new(any(), any())?, text().as_bytes());
    lcd.send(Bitmap::new(any(), any(), bytes)?)?;
    lcd.send(Line::new(at, at)).and(lcd.send(LineTo::new(at)))?;
    lcd.send(Locate::new(any(), any())?).and(lcd.send(MoveTo::new(any(), any())?))?;
    lcd.send(RawChar::new(any())?).and(lcd.send(SetContrast::new(any())?))?;
    lcd.send(Ping).and(lcd.send(Sleep)).and(lcd.send(ShowFirmware)).and(lcd.print(text()))?;
    lcd.send(Tone::new(Hertz(u16::from(any()) << 6), Millis(any().into()))?)?;
    lcd.send(ReadRam::new(any())?).and(lcd.send(ReadEepromSlice::new(any(), &mut [0; 2])?))?;
    lcd.send(WriteRam::new(any(), any())?).and(lcd.send(WriteEepromSlice::new(any(), bytes)?))?;
    footprint::draw(&mut lcd.into_direct());
    footprint::polled::<Module<WriteOnly>>(Config::write_only());
    Ok(())
}

footprint::program!(Module, Config::new(), every_command);
