//! From the user's text to characters, and from characters to the symbols of a module.

use core::slice;

use crate::module::TextGrid;
use crate::units::{Character, Symbol};

/// The characters of a text, including tabs and new lines. Characters that take no cell, such as
/// combining marks, are left out.
#[derive(Clone, Debug)]
pub struct Characters<'a>(slice::Iter<'a, u8>);

impl<'a> Characters<'a> {
    /// The characters of `text`, from the one that starts at the byte `offset`.
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self(text.as_bytes().get(offset..).unwrap_or_default().iter())
    }

    /// How many bytes of the text are left.
    pub(crate) fn bytes_left(&self) -> usize {
        self.0.len()
    }

    /// Takes the next byte, which continues a UTF-8 sequence, and returns its six bits of data.
    fn continuation(&mut self) -> u8 {
        self.0.next().map_or(0, |byte| byte & 0x3F)
    }
}

impl Iterator for Characters<'_> {
    type Item = Character;

    fn next(&mut self) -> Option<Character> {
        loop {
            let first = *self.0.next()?;
            if first < 0x80 {
                return Some(Character { plane: 0, high: 0, low: first });
            }
            // These hold the last three bytes of the UTF-8 sequence. A sequence of two bytes is treated
            // as if a zero came first.
            let (mut plane, mut top, mut middle) = (0, 0, first & 0x1F);
            if first >= 0xE0 {
                (top, middle) = (first, self.continuation());
            }
            if first >= 0xF0 {
                (plane, top, middle) =
                    ((first & 7) << 2 | middle >> 4, middle, self.continuation());
            }
            let (high, low) = (top << 4 | middle >> 2, middle << 6 | self.continuation());
            let character = Character { plane, high, low };
            if !takes_no_cell(character) {
                return Some(character);
            }
        }
    }
}

/// Whether `character` takes a cell, which means that [`Characters`] does not leave it out.
pub fn takes_a_cell(character: char) -> bool {
    !takes_no_cell(character.into())
}

/// Whether a character takes no cell. The ranges are chosen so that the compiler makes no table, which an
/// AVR would keep in RAM.
fn takes_no_cell(Character { plane, high, low }: Character) -> bool {
    match (high, low) {
        // Outside the first plane, only the variation selectors from U+E0100 on take no cell.
        _ if plane != 0 => (plane, high) == (0x0E, 0x01),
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

/// The symbol that the grid `G` has for a character, if it has one.
pub fn symbol_of<G: TextGrid>(Character { plane, high, low }: Character) -> Option<Symbol> {
    match (plane, high, low) {
        (0, 0, b' '..=b'~') => Some(Symbol(low)),
        (0, 0, 0xB0) => Some(Symbol::DEGREE),
        (0, ..) => {
            let symbol = G::own_symbol(u16::from_be_bytes([high, low]));
            #[cfg(feature = "fallbacks")]
            let symbol = symbol.or_else(|| super::look_alike::look_alike(high, low).map(Symbol));
            symbol
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_decoded_as_the_library_does() {
        for character in '\0'..=char::MAX {
            let expected = takes_a_cell(character).then_some(character);
            let mut bytes = [b'!'; 5];
            let length = character.encode_utf8(&mut bytes).len() + 1;
            let decoded = Characters(bytes.split_at(length).0.iter());
            assert!(
                decoded.eq(expected.into_iter().chain(['!']).map(Character::from)),
                "{character:?}"
            );
        }
    }
}
