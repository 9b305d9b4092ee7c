//! What a module shows for each character: the character itself, a glyph, or a stand-in.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Once;

use serial_lcd_common::api::Glyph;

use crate::page::stand_in::stand_in;
use crate::setup::Module;
use crate::{characters, message};

/// The Parallax shows so many different glyphs at once.
const SLOTS: usize = 8;
/// Its font lacks these, so its driver gives them slots too.
const BUILT_IN_GLYPHS: [char; 3] = ['°', '\\', '~'];
/// The drivers decide on these, as some are the custom glyphs that a module has stored.
const PRIVATE_USE: RangeInclusive<char> = '\u{E000}'..='\u{F8FF}';

#[derive(Debug)]
pub struct Repertoire {
    module: &'static Module,
    glyphs: HashMap<char, Glyph>,
}

fn substitute(symbol: char) -> char {
    stand_in(symbol, 1).and_then(|text| text.chars().next()).unwrap_or('?')
}

impl Repertoire {
    /// Unless the font `fits_glyphs`, it has only those that are built into the driver.
    pub fn new(module: &'static Module, fits_glyphs: bool) -> Self {
        let tables = characters::tables(module).iter().copied().flatten().filter(|_| fits_glyphs);
        let built_in = BUILT_IN_GLYPHS.map(|symbol| (symbol, characters::glyph(symbol)));
        // The first entry for a character wins, as it does in the driver.
        Self { module, glyphs: tables.copied().chain(built_in).rev().collect() }
    }

    fn shown_as(&self, symbol: char) -> char {
        let symbol = if self.module.has_cells { characters::latin_twin(symbol) } else { symbol };
        let is_known = symbol.is_ascii()
            || self.glyphs.contains_key(&symbol)
            || self.module.own_characters.contains(symbol)
            || PRIVATE_USE.contains(&symbol);
        if is_known { symbol } else { substitute(symbol) }
    }

    /// Replaces each of a whole screen's characters that the module cannot show.
    pub fn adapt<'a>(&self, screen: impl Iterator<Item = &'a mut char>) {
        let mut screen: Vec<_> = screen.collect();
        screen.iter_mut().for_each(|symbol| **symbol = self.shown_as(**symbol));
        if self.module.has_cells {
            self.share_slots(screen);
        }
    }

    /// The slots go in reading order, but first to ASCII, which has no stand-in.
    fn share_slots(&self, mut screen: Vec<&mut char>) {
        static WARNING: Once = Once::new();
        screen.sort_by_key(|symbol| !symbol.is_ascii());
        let mut slots = Vec::new();
        for symbol in screen {
            match self.glyphs.get(symbol).filter(|glyph| !slots.contains(glyph)) {
                Some(glyph) if slots.len() < SLOTS => slots.push(glyph),
                Some(_) => {
                    let (lacking, shown) = (*symbol, substitute(*symbol));
                    WARNING.call_once(|| {
                        message::warn(format!(
                            "the Parallax has room for {SLOTS} glyphs at once, so more get stand-ins, such as {shown} for {lacking}"
                        ));
                    });
                    *symbol = shown;
                }
                None => {}
            }
        }
    }
}
