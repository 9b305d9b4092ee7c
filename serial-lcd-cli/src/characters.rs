//! The characters that the program adds to a module's font: the shipped tables, Greek and Cyrillic.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoFont, ascii, iso_8859_5, iso_8859_7};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{OriginDimensions, Point};
use serial_lcd_common::api::{Glyph, glyph, glyphs};

use crate::setup::Module;

type Entry = (char, Glyph);

/// As the drivers draw it.
const DEGREE: Glyph = glyph![0b01110, 0b01010, 0b01110, 0, 0, 0, 0, 0];

/// The picture that `font`, which is of 5x8 pixels, has for `character`.
fn picture(font: &MonoFont<'_>, character: char) -> Glyph {
    let index = font.glyph_mapping.index(character) as i32;
    let in_a_row = font.image.size().width as i32 / 5;
    let corner = Point::new(index % in_a_row * 5, index / in_a_row * 8);
    let is_on = |x, y| font.image.pixel(corner + Point::new(x, y)) == Some(BinaryColor::On);
    let row = |y: usize| (0..5).fold(0, |pixels, x| pixels << 1 | u8::from(is_on(x, y as i32)));
    Glyph::new(std::array::from_fn(row)).expect("a row has five pixels")
}

/// The Greek and Cyrillic letters that embedded-graphics has. Its fonts give `?` for the others.
static LETTERS: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let (greek, cyrillic) = (&iso_8859_7::FONT_5X8, &iso_8859_5::FONT_5X8);
    let scripts = [(greek, 'Ά'..='ώ'), (cyrillic, 'Ё'..='џ'), (cyrillic, '№'..='№')];
    let entries = scripts.into_iter().flat_map(|(font, letters)| {
        let lacking = picture(font, '?');
        letters
            .map(|letter| (letter, picture(font, letter)))
            .filter(move |entry| entry.1 != lacking)
    });
    entries.collect()
});

fn entries() -> impl Iterator<Item = Entry> {
    let shipped = [glyphs::UNITS, glyphs::ARROWS, glyphs::BLOCKS_ACROSS, glyphs::BLOCKS_UP];
    shipped.into_iter().flatten().chain(LETTERS.iter()).copied()
}

/// The tables for `module`. They leave out what its own font has, which is quicker to print.
pub fn tables(module: &Module) -> &'static [&'static [Entry]] {
    // One run of the program drives one module, however often its port comes back.
    static TABLES: OnceLock<[&[Entry]; 1]> = OnceLock::new();
    let is_lacking = |(character, _): &Entry| !module.own_characters.contains(*character);
    TABLES.get_or_init(|| [entries().filter(is_lacking).collect::<Vec<_>>().leak()])
}

/// The Latin letter that has the same picture as `character`, such as `P` for the Greek rho, or else `character`.
pub fn latin_twin(character: char) -> char {
    static TWINS: LazyLock<HashMap<char, char>> = LazyLock::new(|| {
        let entry = |letter| (letter, picture(&ascii::FONT_5X8, letter));
        let latin: Vec<Entry> = ('A'..='Z').chain('a'..='z').map(entry).collect();
        let twin = |glyph| latin.iter().find(|entry| entry.1 == glyph).map(|entry| entry.0);
        LETTERS.iter().filter_map(|&(letter, glyph)| Some((letter, twin(glyph)?))).collect()
    });
    TWINS.get(&character).copied().unwrap_or(character)
}

/// The picture of any character, for text that is drawn as pixels.
pub fn glyph(character: char) -> Glyph {
    let entry = entries().chain([('°', DEGREE)]).find(|entry| entry.0 == character);
    entry.map_or_else(|| picture(&ascii::FONT_5X8, character), |(_, glyph)| glyph)
}
