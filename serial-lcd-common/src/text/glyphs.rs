//! Tables of characters to give to `set_glyphs`.
//!
//! An AVR keeps a table in RAM, at 9 bytes for each entry, so each table is small. A table that you do not name costs nothing.
//! Letters and signs stand on the seventh row, as those of a 5x7 font do.

use crate::glyph;
use crate::units::Glyph;

const MU: Glyph = glyph![0, 0, 0b10010, 0b10010, 0b10010, 0b10010, 0b11101, 0b10000];
const OMEGA: Glyph = glyph![0b01110, 0b10001, 0b10001, 0b10001, 0b01010, 0b01010, 0b11011, 0];

/// The signs that readings need: `µ Ω ± ² ³ ₂ Δ ≤ ≥ € £`, in 13 entries.
///
/// `µ` is there as the micro sign and as the Greek letter, and `Ω` as the Greek letter and as the ohm sign.
pub const UNITS: &[(char, Glyph)] = &[
    ('\u{B5}', MU),
    ('\u{3BC}', MU),
    ('\u{3A9}', OMEGA),
    ('\u{2126}', OMEGA),
    ('±', glyph![0b00100, 0b00100, 0b11111, 0b00100, 0b00100, 0, 0b11111, 0]),
    ('²', glyph![0b01100, 0b00010, 0b00100, 0b01000, 0b01110, 0, 0, 0]),
    ('³', glyph![0b01100, 0b00010, 0b00100, 0b00010, 0b01100, 0, 0, 0]),
    ('₂', glyph![0, 0, 0, 0b01100, 0b00010, 0b00100, 0b01000, 0b01110]),
    ('Δ', glyph![0b00100, 0b00100, 0b01010, 0b01010, 0b10001, 0b10001, 0b11111, 0]),
    ('≤', glyph![0b00011, 0b01100, 0b10000, 0b01100, 0b00011, 0, 0b11111, 0]),
    ('≥', glyph![0b11000, 0b00110, 0b00001, 0b00110, 0b11000, 0, 0b11111, 0]),
    ('€', glyph![0b00111, 0b01000, 0b11110, 0b01000, 0b11100, 0b01000, 0b00111, 0]),
    ('£', glyph![0b00110, 0b01001, 0b01000, 0b11110, 0b01000, 0b01000, 0b11111, 0]),
];

/// The eight directions, for a trend or the wind: `← ↑ → ↓ ↖ ↗ ↘ ↙`.
pub const ARROWS: &[(char, Glyph)] = &[
    ('←', glyph![0, 0b00100, 0b01000, 0b11111, 0b01000, 0b00100, 0, 0]),
    ('↑', glyph![0b00100, 0b01110, 0b10101, 0b00100, 0b00100, 0b00100, 0b00100, 0]),
    ('→', glyph![0, 0b00100, 0b00010, 0b11111, 0b00010, 0b00100, 0, 0]),
    ('↓', glyph![0b00100, 0b00100, 0b00100, 0b00100, 0b10101, 0b01110, 0b00100, 0]),
    ('↖', glyph![0, 0b11110, 0b11000, 0b10100, 0b10010, 0b00001, 0, 0]),
    ('↗', glyph![0, 0b01111, 0b00011, 0b00101, 0b01001, 0b10000, 0, 0]),
    ('↘', glyph![0, 0b10000, 0b01001, 0b00101, 0b00011, 0b01111, 0, 0]),
    ('↙', glyph![0, 0b00001, 0b10010, 0b10100, 0b11000, 0b11110, 0, 0]),
];

/// The eight blocks that grow from the left, `▏▎▍▌▋▊▉█`, which a [`Bar`](crate::api::Bar) needs.
///
/// A glyph has five columns, so `▏` looks like `▎`, `▌` like `▋`, and `▉` like `▊`.
pub const BLOCKS_ACROSS: &[(char, Glyph)] = &[
    // The simulator reads a glyph as the first character that has that picture, so the characters of a `Bar` come first.
    ('█', block(5, 8)),
    ('▊', block(4, 8)),
    ('▋', block(3, 8)),
    ('▍', block(2, 8)),
    ('▎', block(1, 8)),
    ('▉', block(4, 8)),
    ('▌', block(3, 8)),
    ('▏', block(1, 8)),
];

/// The eight blocks that grow from the bottom, `▁▂▃▄▅▆▇█`, for a chart that is one row of text.
pub const BLOCKS_UP: &[(char, Glyph)] = &[
    ('▁', block(5, 1)),
    ('▂', block(5, 2)),
    ('▃', block(5, 3)),
    ('▄', block(5, 4)),
    ('▅', block(5, 5)),
    ('▆', block(5, 6)),
    ('▇', block(5, 7)),
    ('█', block(5, 8)),
];

/// A rectangle in the bottom left corner.
const fn block(width: usize, height: u8) -> Glyph {
    let mut glyph = Glyph::BLANK;
    let mut lit = glyph.columns.split_at_mut(width).0;
    while let [column, rest @ ..] = lit {
        *column = u8::MAX << (8 - height);
        lit = rest;
    }
    glyph
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::{string::String, vec::Vec};

    use super::*;

    fn rows(table: &[(char, Glyph)], character: char) -> Option<[u8; 8]> {
        table.iter().find(|entry| entry.0 == character).map(|entry| entry.1.into())
    }

    #[test]
    fn a_block_across_has_the_nearest_number_of_columns() {
        let expected = [0b10000, 0b10000, 0b11000, 0b11100, 0b11100, 0b11110, 0b11110, 0b11111];
        for (character, row) in "▏▎▍▌▋▊▉█".chars().zip(expected) {
            assert_eq!(rows(BLOCKS_ACROSS, character), Some([row; 8]), "{character}");
        }
    }

    #[test]
    fn a_block_up_has_a_row_for_each_eighth() {
        for (character, top) in "█▇▆▅▄▃▂▁".chars().zip(0..) {
            let expected = core::array::from_fn(|y| if y < top { 0 } else { 0b11111 });
            assert_eq!(rows(BLOCKS_UP, character), Some(expected), "{character}");
        }
    }

    #[test]
    fn only_twins_share_a_picture_and_none_is_blank() {
        let mut pictures = Vec::from([Glyph::BLANK]);
        let mut repeated = String::new();
        for &(character, glyph) in [UNITS, ARROWS, BLOCKS_ACROSS, BLOCKS_UP].into_iter().flatten() {
            repeated.extend(pictures.contains(&glyph).then_some(character));
            pictures.push(glyph);
        }
        assert_eq!(repeated, "\u{3BC}\u{2126}▉▌▏█");
    }

    #[test]
    fn only_descenders_reach_the_bottom_row() {
        let descends = |entry: &&(char, Glyph)| <[u8; 8]>::from(entry.1).last() != Some(&0);
        let descenders = UNITS.iter().chain(ARROWS).filter(descends).map(|entry| entry.0);
        assert!(descenders.eq(['\u{B5}', '\u{3BC}', '₂']));
    }
}
