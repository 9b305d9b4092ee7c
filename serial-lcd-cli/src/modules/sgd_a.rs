//! The SGD-A.

use anyhow::Result;
use serial_lcd_common::api::bounds::BlockingWiring;
use serial_lcd_sim::Quirk;
use sgd_a::command::{Hertz, Line, LineTo, Millis, Print, RawChar, Sleep, Tone};
use sgd_a::{BitOrder, Error, ToneOrder};
use sgd_a::{Module, Position, Wiring};

use crate::display::Styles;
use crate::job::Job;
use crate::port::{Lcd, PixelLcd, Port};
use crate::run::{Extras, baud_rates, configured, run, start};
use crate::session::Session;
use crate::setup::{self, Setup, Start};
use crate::test_card::{Card, Cards, orientation, print_ascii};
use crate::{message, show};

pub const MODULE: setup::Module = setup::Module {
    name: "sgd-a",
    model: serial_lcd_sim::Model::SgdA,
    baud_rates: baud_rates!(sgd_a),
    options: &["--bit-order", "--tone-order", "--write-only"],
    has_cells: false,
    // The first two are the micro sign and the Greek letter.
    own_characters: "\u{B5}\u{3BC}ñÑ",
    fonts: |_| &[],
    run: drive,
};

fn config<W: Wiring>(mut config: sgd_a::Config<W>, setup: &Setup) -> Result<sgd_a::Config<W>> {
    if setup.quirks.contains(&Quirk::Bit7OnTop) {
        config = config.with_bit_order(BitOrder::Bit7OnTop);
    }
    if setup.quirks.contains(&Quirk::ToneDurationLast) {
        config = config.with_tone_order(ToneOrder::DurationLast);
    }
    Ok(configured!(sgd_a, config, setup))
}

fn drive(job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
    let mut how = setup.start;
    if !setup.write_only {
        match start::<Module>(config(sgd_a::Config::new(), setup)?, how, session) {
            Err(Error::Timeout) => {
                message::warn("the SGD-A does not answer, so going on as with --write-only");
            }
            started => return run(started?, job, setup, session),
        }
        // The unanswered pings have already ended any half-sent command.
        if how == Start::Unknown {
            how = Start::Cold;
        }
    }
    run(
        start::<Module<_>>(config(sgd_a::Config::write_only(), setup)?, how, session)?,
        job,
        setup,
        session,
    )
}

impl<W: Wiring + BlockingWiring<Port>> Extras for Module<W> {
    fn draw(lcd: Lcd<Self>, job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
        show::draw::<Self, 14, 4>(lcd, job, setup, session)
    }

    fn beep(lcd: &mut Lcd<Self>, _: &Setup) -> Result<()> {
        Ok(lcd.send(Tone::new(Hertz(880), Millis(200))?)?)
    }
}

impl<W: Wiring + BlockingWiring<Port>> Styles for Module<W> {}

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

fn more_characters<W: Wiring + BlockingWiring<Port>>(lcd: &mut PixelLcd<Module<W>>) -> Result<()> {
    print_ascii(lcd, ('u'..='~').chain("\nµñÑ".chars()))?;
    Ok(lcd.send(RawChar::new(241)?)?)
}

impl<W: Wiring + BlockingWiring<Port>> Cards for Module<W> {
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
