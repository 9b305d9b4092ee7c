//! What a character shows as, given the user's glyph tables, and how that symbol or glyph is put on the screen.

use super::characters::symbol_of;
use crate::context::{Context, GlyphTables, Placement, Tables};
use crate::module::Module;
use crate::units::{
    Cell, Character, Content, EntryNumber, Glyph, RangeError, Symbol, check_length,
};

/// A text buffer keeps an entry's number in a byte.
const MOST_ENTRIES: u16 = 256;

impl<M: Module> Context<M> {
    pub(crate) fn set_glyph_tables(&mut self, tables: Tables) -> Result<(), RangeError> {
        let entries = tables.iter().fold(0_usize, |sum, table| sum.saturating_add(table.len()));
        check_length(entries, MOST_ENTRIES)?;
        if self.glyph_tables.replace(GlyphTables { tables, find, put }).is_some() {
            self.screen.overdraw();
        }
        Ok(())
    }

    /// What `character` shows as: its entry in the user's tables, or else the module's symbol for it, or else the replacement.
    pub fn content_of(&self, character: Character) -> Content {
        let entry = self.glyph_tables.as_ref().and_then(|own| (own.find)(own.tables, character));
        entry.map_or_else(|| Content::Symbol(self.symbol_for(character)), Content::Entry)
    }

    fn symbol_for(&self, character: Character) -> Symbol {
        symbol_of::<M::Grid>(character).unwrap_or(self.replacement)
    }

    /// Shows `content` at the cursor, highlighted if the user has turned that on.
    pub fn type_content(&mut self, content: Content) -> Placement {
        self.put(content, self.module.is_inverse())
    }

    /// Shows `content` at the cursor.
    pub(crate) fn put(&mut self, content: Content, is_inverse: bool) -> Placement {
        let symbol = match (content, &self.glyph_tables) {
            (Content::Symbol(symbol), _) => symbol,
            (Content::Entry(number), Some(own)) => {
                return (own.put)(self, own.tables, number, is_inverse);
            }
            // A borrowed buffer was written through another driver, which had tables.
            (Content::Entry(_), None) => self.replacement,
        };
        M::put(self, Cell { symbol, is_inverse })
    }
}

/// The first entry of `tables` that `is_wanted` accepts, with its number.
fn search(
    tables: Tables,
    is_wanted: impl Fn(EntryNumber, char) -> bool,
) -> Option<(EntryNumber, &'static (char, Glyph))> {
    let mut number = EntryNumber(0);
    for mut table in tables.iter().copied() {
        // A slice's own iterator would multiply to find its end, against the rule of `avr.rs`.
        while let [entry, rest @ ..] = table {
            if is_wanted(number, entry.0) {
                return Some((number, entry));
            }
            (number.0, table) = (number.0.wrapping_add(1), rest);
        }
    }
    None
}

fn find(tables: Tables, character: Character) -> Option<EntryNumber> {
    let (number, _) = search(tables, |_, other| Character::from(other) == character)?;
    character.control_code().is_none().then_some(number)
}

fn put<M: Module>(
    cx: &mut Context<M>,
    tables: Tables,
    number: EntryNumber,
    is_inverse: bool,
) -> Placement {
    match search(tables, |other, _| other == number) {
        Some((_, (character, glyph))) => {
            M::put_glyph(cx, glyph, Cell { symbol: cx.symbol_for((*character).into()), is_inverse })
        }
        // The number is from tables that were set earlier, which had more entries.
        None => cx.put(Content::Symbol(cx.replacement), is_inverse),
    }
}
