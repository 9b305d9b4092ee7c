//! The SGD-A's cards.

use anyhow::Result;
use serial_lcd_common::kit::BlockingWiring;
use sgd_a::command::{Hertz, Line, LineTo, Millis, Print, RawChar, Sleep, Tone};
use sgd_a::{Module, Position, Wiring};

use super::{Card, Cards, orientation, print_ascii};
use crate::play::Screen;
use crate::stage::Wire;

const BIT_ORDER: &str =
    "a border, TOP at the top left, and a smooth wedge in the bottom right corner.
  Each band of 8 rows upside down: change --bit-order, and BitOrder in firmware.";

const CHARACTERS: &str = "ASCII from ! to t in order, filling the screen.
  No option: print only the characters that are right, and please report the others.";

const MORE_CHARACTERS: &str =
    "ASCII from u to ~; under it a micro sign, then n, N and n with tildes.
  No option: print only the characters that are right, and please report the others.";

const LINES: &str =
    "a full-width line at the top, a line down the right edge, and a slope back to the top left.
  A line missing or cut short: raise --margin. The slope's exact pixels may differ.";

const TONE: &str = "\"tone\", with one beep of 1 kHz for half a second.
  A click, or a beep of another length: change --tone-order, and ToneOrder in firmware.";

const SLEEP: &str = "\"sleep, awake\".
  Only \"sleep\", or an error: the module needs more to wake it than 8 pings, so do not use Sleep.";

fn more_characters<W: Wiring + BlockingWiring<Wire>>(lcd: &mut Screen<Module<W>>) -> Result<()> {
    print_ascii(lcd, ('u'..='~').chain("\nµñÑ".chars()))?;
    Ok(lcd.send(RawChar::new(241)?)?)
}

impl<W: Wiring + BlockingWiring<Wire>> Cards for Module<W> {
    fn cards() -> Vec<Card<Self>> {
        vec![
            Card(BIT_ORDER, orientation),
            Card(CHARACTERS, |lcd| print_ascii(lcd, '!'..='t')),
            Card(MORE_CHARACTERS, more_characters),
            Card(LINES, |lcd| {
                lcd.send(Line::new(Position::new(0, 0)?, Position::new(83, 0)?))?;
                lcd.send(LineTo::new(Position::new(83, 47)?))?;
                Ok(lcd.send(LineTo::new(Position::new(0, 0)?))?)
            }),
            Card(TONE, |lcd| {
                lcd.send(Print::new("tone"))?;
                Ok(lcd.send(Tone::new(Hertz(1000), Millis(500))?)?)
            }),
            Card(SLEEP, |lcd| {
                lcd.send(Print::new("sleep"))?;
                lcd.send(Sleep)?;
                Ok(lcd.send(Print::new(", awake"))?)
            }),
        ]
    }
}
