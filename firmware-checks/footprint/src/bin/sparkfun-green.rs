//! The SparkFun backpack with Green's firmware.
#![no_std]
#![no_main]
#![cfg_attr(not(feature = "everything"), allow(unused_imports))]

use core::convert::Infallible;

use footprint::{Lcd, any, text};
use sparkfun_glcd::command::{Circle, Line, Outline};
use sparkfun_glcd::green::command::*;
use sparkfun_glcd::green::{Config, Module};
use sparkfun_glcd::{Error, Panel128x64, Position};

#[cfg(feature = "everything")]
fn every_command(mut lcd: Lcd<Module<Panel128x64>>) -> Result<(), Error<Infallible>> {
    let (a, b) = (Position::new(any(), any())?, Position::new(any(), any())?);
    let data = text().as_bytes();
    lcd.send(Line::new(a, b))
        .and(lcd.send(Outline::new(a, b)))
        .and(lcd.send(Circle::new(a, any())?))?;
    lcd.send(Bitmap::new(a, any(), any(), data)?).and(lcd.send(Fill::new(a, b)))?;
    lcd.send(QuickCircle::new(a, any())?.filled()).and(lcd.send(RoundedBox::new(a, b, any())?))?;
    lcd.send(Polyline::new(&[a, b])?).and(lcd.send(Polygon::new(&[a, b, a])?.filled()))?;
    let sprite = LoadSprite::new(any(), any(), any(), data)?;
    lcd.send(sprite).and(lcd.send(sprite.at(a)?)).and(lcd.send(StoreSprite::new(
        any(),
        any(),
        any(),
        data,
    )?))?;
    lcd.send(SetBacklight::new(any())?)
        .and(lcd.send(SetFont(Font::Small)))
        .and(lcd.send(Video::Reverse))?;
    lcd.print(text())?;
    lcd.draw_paged(|page| {
        footprint::draw(page);
        Ok(())
    })?;
    footprint::draw(&mut lcd.into_direct());
    footprint::polled::<Module<_>>(Config::new(Panel128x64));
    Ok(())
}

footprint::program!(Module<Panel128x64>, Config::new(Panel128x64), every_command);
