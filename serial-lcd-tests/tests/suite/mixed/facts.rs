//! What the manual says of each module's screen and fonts.

use std::collections::HashMap;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_1::{FONT_4X6, FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use serial_lcd_sim::{Model, Quirk, Screen};
use serial_lcd_tests::subjects::Subject;

use super::calls::{Call, Command, Font, Front, Setting, Start};
use super::driver::{self, Host, Typed};
use super::tables::Rows;

/// The characters that some driver draws itself, as its module's font lacks them.
const SIGNS: &str = "°\\~|]";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    SgdA,
    Sgx120,
    Sparkfun,
    Sparkfun2009,
    Green,
    Parallax,
}

/// The picture in a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    /// A character that the module or its driver has.
    Font(char),
    Glyph(Rows),
}

pub struct Facts {
    pub family: Family,
    pub size: Size,
    pub answers: bool,
    pub has_backlight: bool,
    /// The manual does not give their pixels, so each is as a new driver prints it on a blank screen.
    signs: HashMap<(Font, char), Screen>,
}

impl Facts {
    pub fn of<S: Subject<Module: Typed>>() -> Self {
        let family = match (S::MODEL, S::QUIRK) {
            (Model::SgdA, _) => Family::SgdA,
            (Model::Sgx120, _) => Family::Sgx120,
            _ if S::HAS_SLOTS => Family::Parallax,
            _ if S::IS_GREEN => Family::Green,
            (_, Some(Quirk::Firmware2009)) => Family::Sparkfun2009,
            _ => Family::Sparkfun,
        };
        // SparkFun's own firmwares have a backlight too, but they store its level.
        let has_backlight = matches!(family, Family::Sgx120 | Family::Green | Family::Parallax)
            && S::MODEL != Model::Parallax27976;
        let (size, answers) = (S::sim().screen().size(), S::Module::ANSWERS);
        let mut facts = Self { family, size, answers, has_backlight, signs: HashMap::new() };
        for font in facts.fonts() {
            facts.signs.extend(SIGNS.chars().map(|sign| ((font, sign), specimen::<S>(font, sign))));
        }
        facts
    }

    /// Whether it is the backpack, with any firmware.
    pub fn is_sparkfun(&self) -> bool {
        matches!(self.family, Family::Sparkfun | Family::Sparkfun2009 | Family::Green)
    }

    pub fn fonts(&self) -> Vec<Font> {
        match self.family {
            Family::Sgx120 => vec![Font::Normal, Font::Wide, Font::Tall, Font::Large],
            Family::Green => vec![Font::Normal, Font::Small],
            _ => vec![Font::Normal],
        }
    }

    pub fn cell(&self, font: Font) -> Size {
        match font {
            Font::Normal if self.family == Family::Parallax => Size::new(5, 8),
            Font::Normal => Size::new(6, 8),
            Font::Small => Size::new(4, 6),
            Font::Wide => Size::new(12, 8),
            Font::Tall => Size::new(6, 16),
            Font::Large => Size::new(12, 16),
        }
    }

    /// The columns and rows of cells.
    pub fn grid(&self, font: Font) -> (u8, u8) {
        let cells = self.size.component_div(self.cell(font));
        (cells.width as u8, cells.height as u8)
    }

    /// The size of so many columns and rows of cells.
    pub fn span(&self, (columns, rows): (u8, u8), font: Font) -> Size {
        Size::new(columns.into(), rows.into()).component_mul(self.cell(font))
    }

    /// The pixels of the cell in a column and row.
    pub fn area(&self, cell: (u8, u8), font: Font) -> Rectangle {
        Rectangle::new(Point::zero() + self.span(cell, font), self.cell(font))
    }

    /// Whether a character may leave the last column of its cell as it was.
    pub fn leaves_gap(&self) -> bool {
        matches!(self.family, Family::Sparkfun | Family::Green)
    }

    /// The pixels of a whole cell. A larger font doubles them.
    pub fn shape(&self, font: Font, face: Face) -> Screen {
        let plain = match face {
            Face::Font(character) => match self.signs.get(&(font, character)) {
                Some(screen) => return Screen::from_fn(self.cell(font), |at| screen.is_on(at)),
                None => stand_in(font, character),
            },
            Face::Glyph(rows) => {
                Screen::from_fn(Size::new(5, 8), |at| rows[at.y as usize] << at.x & 0x10 != 0)
            }
        };
        let cell = self.cell(font);
        let scale = Point::new(1 + i32::from(cell.width > 6), 1 + i32::from(cell.height > 8));
        Screen::from_fn(cell, |at| plain.is_on(at.component_div(scale)))
    }
}

/// A character in the fonts that the simulator says it stands in with.
fn stand_in(font: Font, character: char) -> Screen {
    let (stand_in, size) = match font {
        Font::Small => (&FONT_4X6, Size::new(3, 6)),
        _ => (&FONT_5X8, Size::new(5, 8)),
    };
    let (mut plain, style) = (Screen::new(size), MonoTextStyle::new(stand_in, BinaryColor::On));
    let text = character.to_string();
    let Ok(_) = Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut plain);
    plain
}

fn specimen<S: Subject<Module: Typed>>(font: Font, sign: char) -> Screen {
    let mut host = Host::new(S::sim());
    let mut lcd = driver::connect::<S>(&host.sim, Front::Blocking, false);
    let set_font = (font != Font::Normal).then_some(Command::Set(Setting::Font(font)));
    let commands = set_font.into_iter().chain([Command::Print(sign.into())]);
    for call in [Call::Start(Start::InitCold)].into_iter().chain(commands.map(Call::Send)) {
        lcd.call(&call, &mut host).unwrap();
    }
    let screen = host.sim.screen();
    assert_ne!(screen.lit().count(), 0, "{sign} is blank in {font:?}");
    screen
}
