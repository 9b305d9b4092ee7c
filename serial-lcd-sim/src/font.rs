//! The stand-in for every module's built-in font: embedded-graphics' 5x8.

use std::sync::LazyLock;

use embedded_graphics::mono_font::iso_8859_1::{FONT_4X6, FONT_5X8};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Drawable, Point, Size};
use embedded_graphics::text::{Baseline, Text};

use crate::screen::Screen;

/// Five columns of 8 pixels, with bit 0 on top.
pub type Columns = [u8; 5];

static LATIN_1: LazyLock<Vec<Columns>> =
    LazyLock::new(|| ('\0'..='\u{FF}').map(|character| render(character, &FONT_5X8)).collect());

fn render(character: char, font: &MonoFont<'_>) -> Columns {
    let mut cell = Screen::new(Size::new(5, 8));
    let style = MonoTextStyle::new(font, BinaryColor::On);
    let text = character.to_string();
    let Ok(_) = Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut cell);
    let mut columns = [0; 5];
    cell.lit().for_each(|pixel| columns[pixel.x as usize] |= 1 << pixel.y);
    columns
}

/// The stand-in for a font of 3x6 pixels.
pub fn tiny_columns(character: char) -> Columns {
    render(character, &FONT_4X6)
}

pub fn columns(character: char) -> Columns {
    match character {
        '→' => [0x08, 0x08, 0x2A, 0x1C, 0x08],
        '↓' => [0x08, 0x10, 0x3E, 0x10, 0x08],
        '←' => [0x08, 0x1C, 0x2A, 0x08, 0x08],
        _ => LATIN_1[usize::from(u8::try_from(character).unwrap_or(b'?'))],
    }
}

/// The same pixels as rows from the top, with bit 4 on the left.
pub fn rows(character: char) -> [u8; 8] {
    let row = |y| columns(character).iter().fold(0, |row, column| row << 1 | column >> y & 1);
    std::array::from_fn(row)
}

/// The columns of a glyph that is given as such rows.
pub fn columns_of(rows: [u8; 8]) -> Columns {
    std::array::from_fn(|x| rows.iter().rfold(0, |column, row| column << 1 | row >> (4 - x) & 1))
}

/// What `code` shows in the Japanese variant of ASCII that the Parallax and the SGX-120 have.
pub fn japanese_ascii(code: u8) -> char {
    match code {
        0x5C => '¥',
        0x7E => '→',
        0x7F => '←',
        0x20..=0x7D => code.into(),
        _ => CUSTOM,
    }
}

/// Stands for a cell that shows a custom glyph or junk.
pub const CUSTOM: char = '▒';
