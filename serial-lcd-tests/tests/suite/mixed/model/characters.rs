//! Which picture a character has, by `docs/text.md` and the page of `set_glyphs`.

use crate::mixed::calls::Font;
use crate::mixed::facts::{Face, Family};
use crate::mixed::tables::{Rows, Tables};

/// The character for the first custom glyph.
pub const FIRST_GLYPH: u32 = 0xE000;

pub const REPLACEMENT: Face = Face::Font('?');

/// A character as a text buffer keeps it.
#[derive(Clone, Copy)]
pub enum Character {
    /// One that the module or its driver has.
    Font(char),
    /// One of the user's, by its place in the tables.
    Entry(usize),
}

pub const SPACE: Character = Character::Font(' ');

/// The characters that a driver has.
pub struct Alphabet {
    family: Family,
    entries: Vec<(char, Rows)>,
}

impl Alphabet {
    pub fn new(family: Family, tables: Tables) -> Self {
        Self { family, entries: tables.entries() }
    }

    /// The first entry for a character wins, also over the module's font.
    pub fn find(&self, character: char) -> Character {
        let place = self.entries.iter().position(|entry| entry.0 == character);
        place.map_or(Character::Font(self.without_tables(character)), Character::Entry)
    }

    pub fn face(&self, character: Character, font: Font) -> Face {
        match character {
            Character::Font(character) => Face::Font(character),
            Character::Entry(place) => match self.entries.get(place) {
                None => REPLACEMENT,
                Some(entry) if font == Font::Small => Face::Font(self.without_tables(entry.0)),
                Some(entry) => Face::Glyph(entry.1),
            },
        }
    }

    fn without_tables(&self, character: char) -> char {
        match character {
            'é' => 'e',
            ' '..='~' | '°' => character,
            '\u{e000}'..='\u{e007}' if self.family == Family::Parallax => character,
            // The SGX-120's custom glyphs are blank until they are stored.
            '\u{e000}'..='\u{e007}' if self.family == Family::Sgx120 => ' ',
            _ => '?',
        }
    }
}
