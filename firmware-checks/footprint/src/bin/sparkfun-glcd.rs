//! The SparkFun backpack.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "everything"), allow(unused_imports))]

use core::convert::Infallible;

use footprint::{Lcd, any, text};
use sparkfun_glcd::command::*;
use sparkfun_glcd::{Baud, Config, Error, Micros, Module, Panel128x64, Position};

#[cfg(feature = "everything")]
fn every_command(mut lcd: Lcd<Module<Panel128x64>>) -> Result<(), Error<Infallible>> {
    let (a, b) = (Position::new(any(), any())?, Position::new(any(), any())?);
    let ink = if any() > 0 { Ink::On } else { Ink::Off };
    lcd.send(Pixel::new(a)).and(lcd.send(Line::new(a, b).with_ink(ink)))?;
    lcd.send(Outline::new(a, b).with_ink(ink))
        .and(lcd.send(Circle::new(a, any())?.with_ink(ink)))?;
    lcd.send(EraseBlock::new(a, b)).and(lcd.send(Sprite([any(); 5])))?;
    lcd.send(MoveTo::new(any(), any())?).and(lcd.send(Locate::new(any(), any())?))?;
    lcd.send(Backspace).and(lcd.send(RawChar::new(any())?)).and(lcd.print(text()))?;
    lcd.send(StoreBacklight::new(any())?).and(lcd.send(StoreBaud(Baud::B9600)))?;
    lcd.send(ToggleStoredReverse).and(lcd.send(ToggleStoredSplash)).and(lcd.send(RunDemo))?;
    lcd.send(ResetStoredBaud::during(Micros::from_millis(any().into())))?;
    footprint::draw(&mut lcd.into_direct());
    footprint::polled::<Module<_>>(Config::new(Panel128x64));
    Ok(())
}

footprint::program!(Module<Panel128x64>, Config::new(Panel128x64), every_command);
