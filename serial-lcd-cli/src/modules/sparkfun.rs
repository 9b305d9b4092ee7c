//! The SparkFun backpack.

use anyhow::Result;
use serial_lcd_common::api::bounds::{GraphicModule, Size};
use serial_lcd_sim::Quirk;
use sparkfun_glcd::command::{
    Backspace, Circle, Ink, Line, Outline, Print, RawChar, StoreBacklight,
};
use sparkfun_glcd::green::command::{
    Fill, Font, Inverse, Mode, Polygon, QuickCircle, RoundedBox, SetBacklight, SetFont,
};
use sparkfun_glcd::{Command, Firmware, Panel128x64, Panel160x128, green};
use sparkfun_glcd::{Module, Panel, Position};

use crate::display::{Sent, Styles};
use crate::job::{self, Job, Percent};
use crate::port::{Drivable, Lcd, PixelLcd};
use crate::run::{Extras, baud_rates, configured, run, start};
use crate::session::Session;
use crate::setup::{self, Setup};
use crate::show;
use crate::test_card::{Card, Cards, orientation};

pub const SMALL: setup::Module = setup::Module {
    name: "sparkfun-128x64",
    model: serial_lcd_sim::Model::Sparkfun128x64,
    baud_rates: baud_rates!(sparkfun_glcd),
    options: &["--firmware"],
    has_cells: false,
    own_characters: "",
    fonts: |firmware| {
        if firmware == Some(setup::Firmware::Green) { &[job::Font::Small] } else { &[] }
    },
    run: drive::<Panel128x64>,
};

pub const LARGE: setup::Module = setup::Module {
    name: "sparkfun-160x128",
    model: serial_lcd_sim::Model::Sparkfun160x128,
    run: drive::<Panel160x128>,
    ..SMALL
};

fn drive<S: Panel + Default>(job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
    if setup.quirks.contains(&Quirk::FirmwareGreen) {
        let config = configured!(sparkfun_glcd, green::Config::new(S::default()), setup);
        return run(start::<green::Module<S>>(config, setup.start, session)?, job, setup, session);
    }
    let firmware =
        if setup.quirks.contains(&Quirk::Firmware2009) { Firmware::V2009 } else { Firmware::V2013 };
    let config = configured!(
        sparkfun_glcd,
        sparkfun_glcd::Config::new(S::default()).with_firmware(firmware),
        setup
    );
    run(start::<Module<S>>(config, setup.start, session)?, job, setup, session)
}

fn draw<M: Drivable + GraphicModule>(
    lcd: Lcd<M>,
    job: &Job,
    setup: &Setup,
    session: &mut Session,
) -> Result<()> {
    if M::Screen::WIDTH == Panel128x64::WIDTH {
        show::draw::<M, 21, 6>(lcd, job, setup, session)
    } else {
        show::draw::<M, 26, 14>(lcd, job, setup, session)
    }
}

impl<S: Panel> Extras for Module<S> {
    fn draw(lcd: Lcd<Self>, job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
        draw(lcd, job, setup, session)
    }

    fn backlight(lcd: &mut Lcd<Self>, level: Percent, _: &Setup) -> Result<()> {
        Ok(lcd.send(StoreBacklight::new(level.0)?)?)
    }
}

impl<S: Panel> Extras for green::Module<S> {
    fn draw(lcd: Lcd<Self>, job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
        draw(lcd, job, setup, session)
    }

    fn backlight(lcd: &mut Lcd<Self>, level: Percent, _: &Setup) -> Result<()> {
        Ok(lcd.send(SetBacklight::new(level.0)?)?)
    }
}

impl<S: Panel> Styles for Module<S> {}

impl<S: Panel> Styles for green::Module<S> {
    const SHOWS_INVERSE: bool = true;

    fn has_room_for_glyphs(font: job::Font) -> bool {
        font != job::Font::Small
    }

    fn set_font(lcd: &mut Lcd<Self>, font: job::Font) -> Sent {
        lcd.send(SetFont(if font == job::Font::Small { Font::Small } else { Font::Normal }))
    }

    fn set_inverse<B>(lcd: &mut Lcd<Self, B>, is_on: bool) -> Sent {
        lcd.send(if is_on { Inverse::On } else { Inverse::Off })
    }
}

const NOT_GREEN: &str = "\"a\", an empty cell and \"b\".
  A backslash between them: the firmware is Green's, so start again with --firmware green.";

const GREEN: &str = "\"a\", a backslash and \"b\".
  No backslash, or other text: the firmware is a stock one. Stop now, and start again without --firmware green.";

const FIRMWARE: &str = "a border, TOP at the top left, and a wedge in the bottom right corner.
  Upside down: change --firmware between 2013 and 2009, and Firmware in your own. Only part of the screen: change --module.";

const BITMAPS: &str = "a border, TOP at the top left, and a wedge in the bottom right corner.
  Only part of the screen: change --module. Stray text: raise --margin.";

const OWN_SHAPES: &str = "a rounded box with small text in it, a disc, and a triangle, with a bar inverted across those two.
  Shapes missing, or stray text: raise --margin.";

const SHAPES: &str = "one box with one circle in it; a second of each, and a slope, come and go.
  Some of those left behind: change --firmware. Stray text or shapes: raise --margin.";

const CHARACTERS: &str = "a, a vertical bar, a backslash, a closing bracket, a tilde and b.
  An X left over, or a blank for the backslash: no option; avoid Backspace or that character.";

/// The stock firmwares print this code as a blank.
fn backslash<M: Drivable>(lcd: &mut PixelLcd<M>) -> Result<()>
where
    RawChar: Command<M>,
{
    for code in *b"a\\b" {
        lcd.send(RawChar::new(code)?)?;
    }
    Ok(())
}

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

fn own_shapes<S: Panel>(lcd: &mut PixelLcd<green::Module<S>>) -> Result<()> {
    let at = Position::<S>::new;
    lcd.send(RoundedBox::new(at(0, 0)?, at(40, 16)?, 5)?)?;
    lcd.send(SetFont(Font::Small))?;
    lcd.send(Print::new("\n  small"))?;
    lcd.send(SetFont(Font::Normal))?;
    lcd.send(QuickCircle::new(at(30, 42)?, 16)?.filled())?;
    lcd.send(Polygon::new(&[at(60, 58)?, at(90, 20)?, at(120, 58)?])?.filled())?;
    Ok(lcd.send(Fill::new(at(0, 40)?, at(127, 45)?).with_mode(Mode::Invert))?)
}

impl<S: Panel> Cards for Module<S> {
    fn cards() -> Vec<Card<Self>> {
        vec![
            Card(NOT_GREEN, backslash),
            Card(FIRMWARE, orientation),
            Card(SHAPES, shapes),
            Card(CHARACTERS, |lcd| {
                lcd.send(Print::new("a|\\]~bX"))?;
                Ok(lcd.send(Backspace)?)
            }),
        ]
    }
}

impl<S: Panel> Cards for green::Module<S> {
    fn cards() -> Vec<Card<Self>> {
        vec![Card(GREEN, backslash), Card(BITMAPS, orientation), Card(OWN_SHAPES, own_shapes)]
    }
}
