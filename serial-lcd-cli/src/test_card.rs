//! Pictures that let an owner settle what the drivers assume. None writes stored memory.

use anyhow::Result;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_7X13_BOLD};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Triangle};
use embedded_graphics::text::{Baseline, Text};
// Every driver crate has these two.
use sgx120::command::{Clear, Print};

use crate::port::{Drivable, PixelLcd};
use crate::session::Session;

/// What to look for, and how to put it on a cleared screen.
pub struct Card<M: Drivable>(pub &'static str, pub fn(&mut PixelLcd<M>) -> Result<()>);

/// A module that has cards of its own.
pub trait Cards: Drivable {
    fn cards() -> Vec<Card<Self>>;
}

const TEXT: &str =
    "\"Hello\" at the top left and \"world\" under it. The picture here has a stand-in font.
  Nothing, or garbage: check --baud and the wiring. An SGX-120 as shipped needs an inverted signal.
  A Parallax that shows its maker's name is in test mode: set its switches.";

const TIMING: &str = "only 0123456789, whole, at the top left, after some flicker.
  Digits missing, or anything else on the screen: raise --margin until it is right, and use that Margin in firmware.";

fn timing<M: Drivable>(lcd: &mut PixelLcd<M>) -> Result<()> {
    for _ in 0..8 {
        lcd.send(Print::new("########\n########"))?;
        lcd.send(Clear)?;
    }
    Ok(lcd.send(Print::new("0123456789"))?)
}

/// A border, the word TOP at the top left, and a wedge that points at the bottom right.
pub fn orientation<M: Drivable>(lcd: &mut PixelLcd<M>) -> Result<()> {
    let (border, corner) = (lcd.bounding_box(), Point::zero() + lcd.size() - Size::new(4, 4));
    border.into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1)).draw(lcd)?;
    let style = MonoTextStyle::new(&FONT_7X13_BOLD, BinaryColor::On);
    Text::with_baseline("TOP", Point::new(3, 2), style, Baseline::Top).draw(lcd)?;
    let wedge = Triangle::new(corner, corner - Point::new(20, 0), corner - Point::new(0, 20));
    wedge.into_styled(PrimitiveStyle::with_fill(BinaryColor::On)).draw(lcd)?;
    Ok(lcd.flush()?)
}

pub fn print_ascii<M: Drivable>(
    lcd: &mut PixelLcd<M>,
    characters: impl Iterator<Item = char>,
) -> Result<()> {
    Ok(lcd.send(Print::new(characters.collect::<String>()))?)
}

pub fn run<M: Cards>(mut lcd: PixelLcd<M>, has_cells: bool, session: &mut Session) -> Result<()> {
    let first = Card(TEXT, |lcd| Ok(lcd.send(Print::new("Hello\nworld"))?));
    for Card(words, draw) in [first].into_iter().chain(M::cards()).chain([Card(TIMING, timing)]) {
        lcd.send(Clear)?;
        lcd.clear(BinaryColor::Off)?;
        draw(&mut lcd)?;
        // Without the buffer, a flush only waits for the module.
        let mut bare = lcd.into_unbuffered();
        bare.flush()?;
        lcd = bare.into_buffered();
        session.end_card(words, has_cells)?;
    }
    Ok(())
}
