//! From the user's text to the symbols of a module.

use core::marker::PhantomData;
use core::slice;

use crate::units::{Symbol, TextGrid};

/// The symbols that the grid `G` has for a text, with tabs and new lines among them. What takes no cell is left out.
///
/// It works on bytes, which are several times cheaper than a `char` on an 8-bit chip.
#[derive(Debug)]
pub struct Symbols<'a, G>(slice::Iter<'a, u8>, PhantomData<G>);

impl<'a, G> Symbols<'a, G> {
    /// Those of `text`, from the character that starts at the byte `offset`.
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self(text.as_bytes().get(offset..).unwrap_or_default().iter(), PhantomData)
    }

    /// The text that is left.
    pub(crate) fn as_bytes(&self) -> &'a [u8] {
        self.0.as_slice()
    }

    /// The six bits of a byte that continues a character.
    fn continuation(&mut self) -> u8 {
        self.0.next().map_or(0, |byte| byte & 0x3F)
    }
}

impl<G> Clone for Symbols<'_, G> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<G: TextGrid> Iterator for Symbols<'_, G> {
    type Item = Symbol;

    fn next(&mut self) -> Option<Symbol> {
        loop {
            let first = *self.0.next()?;
            let (top, middle) = match first {
                b' '..=b'~' | b'\t' | b'\n' | b'\r' => return Some(Symbol(first)),
                ..0x80 => return Some(Symbol::LACKING),
                0x80..0xE0 => (0, first & 0x1F),
                0xE0.. => (first, self.continuation()),
            };
            let (high, low) = (top << 4 | middle >> 2, middle << 6 | self.continuation());
            if first >= 0xF0 {
                self.0.next();
                // The code lacks its last six bits. These are the variation selectors from U+E0100 on.
                if (high, low & !3) != (0x38, 0x04) {
                    return Some(Symbol::LACKING);
                }
            } else if !takes_no_cell(high, low) {
                return Some(symbol_of::<G>(high, low));
            }
        }
    }
}

/// Whether [`Symbols`] gives a symbol for `character`.
pub fn takes_a_cell(character: char) -> bool {
    match u32::from(character).to_be_bytes() {
        [_, 0, high, low] => !takes_no_cell(high, low),
        [_, plane, high, _] => (plane, high) != (0x0E, 0x01),
    }
}

/// The ranges are chosen so that the compiler makes no table of them, which an AVR would keep in RAM.
fn takes_no_cell(high: u8, low: u8) -> bool {
    match (high, low) {
        // The soft hyphen.
        (0, 0xAD) => true,
        // Unicode's blocks of combining marks, then those of Cyrillic, Hebrew, Arabic, Thai and kana.
        (0x03, ..=0x6F)
        | (0x1A, 0xB0..)
        | (0x1D, 0xC0..)
        | (0x20, 0xD0..)
        | (0xFE, 0x20..=0x2F)
        | (0x04, 0x83..=0x89)
        | (0x05, 0x91..=0xBD | 0xC1..=0xC2)
        | (0x06, 0x4B..=0x5F)
        | (0x30, 0x99..=0x9A) => true,
        (0x0E, 0x31..=0x4E) => !matches!(low, 0x32..=0x33 | 0x3B..=0x46),
        // Zero-width characters, variation selectors and the byte-order mark.
        (0x20, 0x0B..=0x0F | 0x60) | (0xFE, ..=0x0F | 0xFF) => true,
        _ => false,
    }
}

/// The symbol of a character outside ASCII, whose code has these two bytes.
fn symbol_of<G: TextGrid>(high: u8, low: u8) -> Symbol {
    if (high, low) == (0, 0xB0) {
        return Symbol::DEGREE;
    }
    let symbol = G::own_symbol(u16::from(high) << 8 | u16::from(low));
    #[cfg(feature = "fallbacks")]
    let symbol = symbol.or_else(|| super::look_alike::look_alike(high, low).map(Symbol));
    symbol.unwrap_or(Symbol::LACKING)
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Grid;
    crate::text_grid!(Grid, 8, 1, |code| (code == 0xFFFD).then_some(Symbol(1)));

    #[test]
    fn every_character_is_decoded_as_the_library_does() {
        for character in '\u{80}'..=char::MAX {
            let expected = match u32::from(character).to_be_bytes() {
                _ if !takes_a_cell(character) => None,
                [_, 0, high, low] => Some(symbol_of::<Grid>(high, low)),
                _ => Some(Symbol::LACKING),
            };
            let mut bytes = [b'!'; 5];
            let length = character.encode_utf8(&mut bytes).len() + 1;
            let symbols = Symbols::<Grid>(bytes.split_at(length).0.iter(), PhantomData);
            assert!(symbols.eq(expected.into_iter().chain([Symbol(b'!')])), "{character:?}");
        }
    }
}
