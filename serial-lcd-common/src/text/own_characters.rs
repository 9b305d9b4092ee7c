//! Showing the characters of the user's glyph tables. Only a program that has tables links this.

use super::characters::{Symbols, takes_a_cell};
use crate::module::{Context, GlyphCode, GlyphTables, Module, Tables};
use crate::proceed;
use crate::units::{
    Cell, EntryNumber, GLYPH_TABLES_SET, Glyph, Placement, Point, RangeError, Step, StoredCell,
    Symbol, check_length,
};

/// A text buffer keeps an entry's number in a byte.
const MOST_ENTRIES: u16 = 256;

impl<M: Module> Context<M> {
    pub(crate) fn set_glyph_tables(&mut self, tables: Tables) -> Result<(), RangeError> {
        let entries = tables.iter().fold(0_usize, |sum, table| sum.saturating_add(table.len()));
        check_length(entries, MOST_ENTRIES)?;
        GLYPH_TABLES_SET.note();
        let code = || GlyphCode { print, store, send };
        if self.glyph_tables.replace(GlyphTables { tables, code }).is_some() {
            self.screen.overdraw();
        }
        Ok(())
    }

    fn entries(&self) -> impl Iterator<Item = &'static (char, Glyph)> {
        let mut tables = self.glyph_tables.as_ref().map_or(&[][..], |own| own.tables).iter();
        let mut rest: &[(char, Glyph)] = &[];
        // A table's own iterator would multiply to find its end.
        core::iter::from_fn(move || {
            while rest.is_empty() {
                rest = tables.next()?;
            }
            let entry;
            (entry, rest) = rest.split_first()?;
            Some(entry)
        })
    }

    fn entry_for(&self, character: char) -> Option<(EntryNumber, Glyph)> {
        // A tab is typed as spaces, which must not become its glyph.
        let mut entries = self.entries().enumerate().filter(|_| character != '\t');
        let (number, (_, glyph)) = entries.find(|(_, entry)| entry.0 == character)?;
        Some((EntryNumber(number as u8), *glyph))
    }
}

/// The characters of UTF-8 `text` that take a cell. The library's own check of UTF-8 would put a table in an AVR's RAM.
fn characters(mut text: &[u8]) -> impl Iterator<Item = char> {
    let code = |bytes: &[u8]| match *bytes {
        [first @ 0xC0..=0xFF, ref rest @ ..] => {
            let top = u32::from(first & 0x3F >> (rest.len() & 3));
            rest.iter().fold(top, |code, byte| code << 6 | u32::from(byte & 0x3F))
        }
        _ => bytes.first().map_or(0, |byte| u32::from(*byte)),
    };
    // `chunk_by` would link a panic.
    let sequences = core::iter::from_fn(move || {
        let following = text.iter().skip(1).take_while(|byte| *byte & 0xC0 == 0x80).count();
        let sequence;
        (sequence, text) = text.split_at_checked(1 + following)?;
        Some(sequence)
    });
    sequences.filter_map(move |bytes| char::from_u32(code(bytes))).filter(|c| takes_a_cell(*c))
}

fn print<M: Module>(cx: &mut Context<M>, text: &[u8], symbol: Symbol, following: u8) -> Placement {
    // An open string was measured to hold no entry, unless the tables have changed since.
    if !cx.module.fits_glyphs() || (M::SENDS_STRINGS && cx.queue.is_open()) {
        return cx.put_symbol(symbol, following);
    }
    let mut entries = characters(text).map(|character| cx.entry_for(character));
    let first = entries.next().flatten();
    let following = entries.take(following.into()).take_while(Option::is_none).count();
    match first {
        Some((_, glyph)) => M::put_glyph(cx, glyph, cx.module.is_inverse()),
        None => cx.put_symbol(symbol, following as u8),
    }
}

fn store<M: Module>(cx: &Context<M>, text: &[u8], cell: &mut StoredCell) -> bool {
    let entry = characters(text).next().and_then(|character| cx.entry_for(character));
    entry.map(|(number, _)| cell.want_entry(number, cx.module.is_inverse())).is_some()
}

fn send<M: Module>(cx: &mut Context<M>, at: Point, cell: &mut StoredCell) -> Step {
    let Some((EntryNumber(number), is_inverse)) = cell.entry() else {
        // It was cleared, and the next step sends it as any other space.
        cell.forget_shown(false);
        return Step::More;
    };
    let entry = cx.entries().nth(number.into());
    proceed!(match entry {
        Some((_, glyph)) if cx.module.fits_glyphs() => M::write_glyph(cx, at, *glyph, is_inverse),
        _ => {
            let mut bytes = [0; 4];
            let text = entry.map_or("", |(character, _)| character.encode_utf8(&mut bytes));
            let symbol = Symbols::<M::Grid>::new(text, 0).find(|symbol| !symbol.is_control());
            let symbol = cx.text_state.or_replacement(symbol.unwrap_or(Symbol::LACKING));
            M::write_cell(cx, at, Cell { symbol, is_inverse }, 0)
        }
    });
    cell.entry_sent();
    Step::DONE
}
