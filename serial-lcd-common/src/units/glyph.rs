//! A character's picture, and the characters that stand for a module's custom glyphs.

use super::{Quantity, RangeError, check_u8};
use crate::attempt;

/// A custom character of 5x8 pixels. For a constant, use `glyph!`, which checks the rows at compile time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    /// The columns of pixels from left to right, each with bit 0 on top.
    #[doc(hidden)]
    pub columns: [u8; 5],
}

impl Glyph {
    #[doc(hidden)]
    pub const BLANK: Self = Self { columns: [0; 5] };
    #[doc(hidden)]
    pub const DEGREE: Self = Self { columns: [0x00, 0x07, 0x05, 0x07, 0x00] };

    /// Makes a glyph from its rows, top first, with bit 4 on the left. Refuses a row above 31, such as
    /// `11111` typed in decimal.
    pub const fn new(rows: [u8; 8]) -> Result<Self, RangeError> {
        let mut columns = [0; 5];
        let mut rest: &[u8] = &rows;
        while let [above @ .., row] = rest {
            attempt!(check_u8(Quantity::GlyphRow, *row, 0, 31));
            let [a, b, c, d, e] = columns;
            columns = [
                a << 1 | *row >> 4,
                b << 1 | *row >> 3 & 1,
                c << 1 | *row >> 2 & 1,
                d << 1 | *row >> 1 & 1,
                e << 1 | *row & 1,
            ];
            rest = above;
        }
        Ok(Self { columns })
    }

    /// Copies `other`. An assignment would link `memcpy` on an AVR.
    #[doc(hidden)]
    pub const fn copy_from(&mut self, other: Self) {
        let [a, b, c, d, e] = other.columns;
        self.columns = [a, b, c, d, e];
    }

    /// Whether no pixel is on. A comparison of arrays would link `memcmp`.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn is_blank(&self) -> bool {
        let [a, b, c, d, e] = self.columns;
        a | b | c | d | e == 0
    }
}

/// Gives the glyph's rows, as [`Glyph::new`] takes them.
impl From<Glyph> for [u8; 8] {
    fn from(glyph: Glyph) -> Self {
        let row = |y| glyph.columns.iter().fold(0, |pixels, column| pixels << 1 | column >> y & 1);
        core::array::from_fn(row)
    }
}

/// A `Glyph` from 8 constant rows, checked at compile time.
///
/// ```
/// # use serial_lcd_common::api::glyph;
/// let diamond = glyph![0, 0b00100, 0b01110, 0b11111, 0b01110, 0b00100, 0, 0];
/// ```
///
/// ```compile_fail,E0080
/// # use serial_lcd_common::api::glyph;
/// let diamond = glyph![0, 100, 0b01110, 0b11111, 0b01110, 0b00100, 0, 0];
/// ```
#[macro_export]
macro_rules! glyph {
    ($($row:expr),* $(,)?) => {
        const {
            match $crate::api::Glyph::new([$($row),*]) {
                Ok(glyph) => glyph,
                Err(_) => panic!("a glyph's row has five bits: write 0b11111, not 11111"),
            }
        }
    };
}

/// The character of custom glyph 0. It is the start of Unicode's private use area.
const FIRST_GLYPH: u16 = 0xE000;

/// The character that stands for the custom glyph in `slot`.
pub const fn glyph_char(slot: u8) -> char {
    match char::from_u32(FIRST_GLYPH as u32 + slot as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// The glyph slot that the character with `code` stands for, if any. `slots` is the number of slots that the module has.
pub fn glyph_slot(code: u16, slots: u8) -> Option<u8> {
    u8::try_from(code.wrapping_sub(FIRST_GLYPH)).ok().filter(|slot| *slot < slots)
}
