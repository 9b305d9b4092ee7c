//! The SGX-120.

use anyhow::Result;
use sgx120::command::{
    Backlight, Backspace, CursorDown, CursorUp, Font, Ink, Inverse, Line, LineTo, Mode, MoveTo,
    Pixel, Print, RawChar, RecallPage, ReverseRows, RightAligned, SetFont, SetInk, SetMode, Tab,
    WriteByte,
};
use sgx120::{Module, Position};

use crate::display::{Sent, Styles};
use crate::job::{self, Job, Percent};
use crate::port::{Lcd, PixelLcd};
use crate::run::{Extras, baud_rates, configured, run, start};
use crate::session::Session;
use crate::setup::{self, Setup};
use crate::show;
use crate::test_card::{Card, Cards, orientation};

pub const MODULE: setup::Module = setup::Module {
    name: "sgx120",
    model: serial_lcd_sim::Model::Sgx120,
    baud_rates: baud_rates!(sgx120),
    options: &[],
    has_cells: false,
    own_characters: "",
    fonts: |_| &[job::Font::Small, job::Font::Wide, job::Font::Tall, job::Font::Large],
    run: drive,
};

fn drive(job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
    let config = configured!(sgx120, sgx120::Config::new(), setup);
    run(start::<Module>(config, setup.start, session)?, job, setup, session)
}

impl Extras for Module {
    fn draw(lcd: Lcd<Self>, job: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
        show::draw::<Self, 20, 2>(lcd, job, setup, session)
    }

    fn backlight(lcd: &mut Lcd<Self>, level: Percent, _: &Setup) -> Result<()> {
        Ok(lcd.send(if level.0 > 0 { Backlight::On } else { Backlight::Off })?)
    }
}

impl Styles for Module {
    const SHOWS_INVERSE: bool = true;

    fn set_font(lcd: &mut Lcd<Self>, font: job::Font) -> Sent {
        lcd.send(SetFont(match font {
            job::Font::Normal | job::Font::Small => Font::Small,
            job::Font::Wide => Font::Wide,
            job::Font::Tall => Font::Tall,
            job::Font::Large => Font::Large,
        }))
    }

    fn set_inverse<B>(lcd: &mut Lcd<Self, B>, is_on: bool) -> Sent {
        lcd.send(if is_on { Inverse::On } else { Inverse::Off })
    }
}

const PICTURE: &str =
    "a border, TOP at the top left, and a smooth wedge in the bottom right corner.
  Parts missing, or stray text: raise --margin.";

const PEN: &str =
    "a thick bar at the top with two gaps in it, cut by white ink and by XOR; a dot; and a V below.
  No left gap, or no right one: the buffered target will be wrong on this unit; please report it.
  Half of the V missing: use Line instead of LineTo.";

const BYTES: &str = "the top row inverted, and under it a stair of four short bars that falls to the right.
  Another row inverted: ReverseRows counts from the bottom on this unit. No stair: do not use WriteByte.";

const CURSOR: &str = "\"wrap\" at the top left and \"ab  c\" under it; \"up\" and \"42.5\" in the two rows after that.
  An X left over: Backspace does not erase. Other text out of place: use MoveTo instead of that command.";

const FONTS: &str = "\"Ab\" in four sizes, left to right, the last inverted; then the codes 5C, 7E and 7F.
  Those three are a yen sign and two arrows in the first version's font. Letters missing: raise --margin.";

const PAGE: &str = "the first half of the font, from space to o, and then OK over its top left.
  No OK: raise --margin.";

fn pen(lcd: &mut PixelLcd<Module>) -> Result<()> {
    let line =
        |x1, y1, x2, y2| anyhow::Ok(Line::new(Position::new(x1, y1)?, Position::new(x2, y2)?));
    (0..4).try_for_each(|y| anyhow::Ok(lcd.send(line(0, y, 119, y)?)?))?;
    lcd.send(SetInk(Ink::Off))?;
    lcd.send(line(40, 0, 40, 3)?)?;
    lcd.send(SetInk(Ink::On))?;
    lcd.send(SetMode(Mode::Xor))?;
    lcd.send(line(80, 0, 80, 3)?)?;
    lcd.send(SetMode(Mode::Or))?;
    lcd.send(Pixel::new(Position::new(60, 10)?))?;
    lcd.send(line(40, 10, 60, 30)?)?;
    Ok(lcd.send(LineTo::new(Position::new(80, 10)?))?)
}

fn bytes(lcd: &mut PixelLcd<Module>) -> Result<()> {
    for x in 0..32 {
        lcd.send(WriteByte::new(x, 2, 0b11 << (x / 8 * 2))?)?;
    }
    Ok(lcd.send(ReverseRows::new(1)?)?)
}

fn cursor(lcd: &mut PixelLcd<Module>) -> Result<()> {
    lcd.send(MoveTo::new(10, 3)?)?;
    lcd.send(RightAligned::new(5, "42.5")?)?;
    lcd.send(Print::new("\nwrap\nabX"))?;
    lcd.send(Backspace)?;
    lcd.send(Tab)?;
    lcd.send(Print::new("c\n"))?;
    lcd.send(CursorDown)?;
    lcd.send(CursorUp)?;
    Ok(lcd.send(Print::new("up"))?)
}

fn fonts(lcd: &mut PixelLcd<Module>) -> Result<()> {
    for font in [Font::Small, Font::Wide, Font::Tall, Font::Large] {
        lcd.send(if font == Font::Large { Inverse::On } else { Inverse::Off })?;
        lcd.send(SetFont(font))?;
        lcd.send(Print::new("Ab"))?;
    }
    lcd.send(Inverse::Off)?;
    lcd.send(SetFont(Font::Small))?;
    [0x5C, 0x7E, 0x7F].into_iter().try_for_each(|code| Ok(lcd.send(RawChar::new(code)?)?))
}

impl Cards for Module {
    fn cards() -> Vec<Card<Self>> {
        vec![
            Card(PICTURE, orientation),
            Card(PEN, pen),
            Card(BYTES, bytes),
            Card(CURSOR, cursor),
            Card(FONTS, fonts),
            Card(PAGE, |lcd| {
                lcd.send(RecallPage::new(0)?)?;
                Ok(lcd.send(Print::new("OK"))?)
            }),
        ]
    }
}
