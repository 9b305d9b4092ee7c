//! The SparkFun backpack.

use anyhow::Result;
use serial_lcd_sim::Quirk;
use sparkfun_glcd::command::{Backspace, Circle, Ink, Line, Outline, Print};
use sparkfun_glcd::{Firmware, Panel128x64, Panel160x128};
use sparkfun_glcd::{Module, Panel, Position};

use crate::demo;
use crate::job::Job;
use crate::port::PixelLcd;
use crate::run::{baud_rates, configured, run, start};
use crate::session::Session;
use crate::setup::{self, Setup};
use crate::test_card::{Card, Cards, orientation};

pub const SMALL: setup::Module = setup::Module {
    name: "sparkfun-128x64",
    model: serial_lcd_sim::Model::Sparkfun128x64,
    baud_rates: baud_rates!(sparkfun_glcd),
    options: &["--firmware"],
    has_cells: false,
    run: drive::<Panel128x64>,
};

pub const LARGE: setup::Module = setup::Module {
    name: "sparkfun-160x128",
    model: serial_lcd_sim::Model::Sparkfun160x128,
    run: drive::<Panel160x128>,
    ..SMALL
};

fn drive<S: Panel + Default>(job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
    let firmware =
        if setup.quirks.contains(&Quirk::Firmware2009) { Firmware::V2009 } else { Firmware::V2013 };
    let config = configured!(
        sparkfun_glcd,
        sparkfun_glcd::Config::new(S::default()).with_firmware(firmware),
        setup,
        session
    );
    run(
        start::<sparkfun_glcd::Module<S>>(config, setup.cold, session)?,
        job,
        setup,
        session,
        demo::dashboard,
    )
}

const FIRMWARE: &str = "a border, TOP at the top left, and a wedge in the bottom right corner.
  Upside down: change --firmware, and Firmware in your own. Only part of the screen: change --module.";

const SHAPES: &str = "one box with one circle in it; a second of each, and a slope, come and go.
  Some of those left behind: change --firmware. Stray text or shapes: raise --margin.";

const CHARACTERS: &str = "a, a vertical bar, a backslash, a closing bracket, a tilde and b.
  An X left over, or a blank for the backslash: no option; avoid Backspace or that character.";

fn shapes<S: Panel>(lcd: &mut PixelLcd<Module<S>>) -> Result<()> {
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
