//! The SparkFun backpack's cards.

use anyhow::Result;
use sparkfun_glcd::command::{Backspace, Circle, Ink, Line, Outline, Print};
use sparkfun_glcd::{Module, Panel, Position};

use super::{Card, Cards, orientation};
use crate::play::Screen;

const FIRMWARE: &str = "a border, TOP at the top left, and a wedge in the bottom right corner.
  Upside down: change --firmware, and Firmware in your own. Only part of the screen: change --module.";

const SHAPES: &str = "one box with one circle in it; a second of each, and a slope, come and go.
  Some of those left behind: change --firmware. Stray text or shapes: raise --margin.";

const CHARACTERS: &str = "a, a vertical bar, a backslash, a closing bracket, a tilde and b.
  An X left over, or a blank for the backslash: no option; avoid Backspace or that character.";

fn shapes<S: Panel>(lcd: &mut Screen<Module<S>>) -> Result<()> {
    let at = Position::<S>::new;
    lcd.send(Outline::new(at(2, 2)?, at(60, 60)?))?;
    lcd.send(Circle::new(at(31, 31)?, 25)?)?;
    for ink in [Ink::On, Ink::Off] {
        lcd.send(Outline::new(at(66, 2)?, at(124, 60)?).with_ink(ink))?;
        lcd.send(Circle::new(at(95, 31)?, 25)?.with_ink(ink))?;
        lcd.send(Line::new(at(70, 10)?, at(120, 40)?).with_ink(ink))?;
    }
    Ok(())
}

impl<S: Panel> Cards for Module<S> {
    fn cards() -> Vec<Card<Self>> {
        vec![
            Card(FIRMWARE, orientation),
            Card(SHAPES, shapes),
            Card(CHARACTERS, |lcd| {
                lcd.send(Print::new("a|\\]~bX"))?;
                Ok(lcd.send(Backspace)?)
            }),
        ]
    }
}
