//! The text rules that all four modules share: what takes a cell, new lines and tabs.

use crate::units::range::{Quantity, RangeError};
use crate::units::symbol::Symbol;

const TAB_STOP: u8 = 4;

/// What stands in for a character that the module lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Replacement(u8);

impl Replacement {
    /// A question mark.
    pub const DEFAULT: Self = Self(b'?');

    /// Takes printable ASCII but for `\`, `|` and `~`.
    pub const fn new(character: char) -> Result<Self, RangeError> {
        match character {
            ' '..='[' | ']'..='{' | '}' => Ok(Self(character as u8)),
            _ => Err(RangeError::new(Quantity::Character, character as u32, 0x20, 0x7E)),
        }
    }
}

/// The first character of `text`, and the rest.
pub fn split_first(text: &str) -> Option<(char, &str)> {
    let mut characters = text.chars();
    Some((characters.next()?, characters.as_str()))
}

/// What a character of the user's text means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CharClass {
    /// It takes no cell.
    Nothing,
    /// CR or LF.
    NewLine,
    /// Spaces up to the next tab stop.
    Tab,
    /// It takes one cell, whether or not the module has it.
    Cell,
}

impl CharClass {
    /// The meaning of `character`.
    #[inline(never)]
    pub fn of(character: char) -> Self {
        // Bytes are several times cheaper to compare than a `char` on an 8-bit chip. The ranges are
        // chosen so that the compiler makes no table of them, which an AVR would keep in RAM.
        let [low, high, plane, _] = u32::from(character).to_le_bytes();
        match (plane, high, low) {
            (0, 0, b'\t'..=b'\n') => {
                if low == b'\t' {
                    Self::Tab
                } else {
                    Self::NewLine
                }
            }
            (0, 0, b'\r') => Self::NewLine,
            // The soft hyphen.
            (0, 0, 0xAD) => Self::Nothing,
            // Unicode's blocks of combining marks, then those of Cyrillic, Hebrew, Arabic, Thai and kana.
            (0, 0x03, ..=0x6F)
            | (0, 0x1A, 0xB0..)
            | (0, 0x1D, 0xC0..)
            | (0, 0x20, 0xD0..)
            | (0, 0xFE, 0x20..=0x2F)
            | (0, 0x04, 0x83..=0x89)
            | (0, 0x05, 0x91..=0xBD | 0xC1..=0xC2)
            | (0, 0x06, 0x4B..=0x5F)
            | (0, 0x30, 0x99..=0x9A) => Self::Nothing,
            (0, 0x0E, 0x31..=0x4E) if !matches!(low, 0x32..=0x33 | 0x3B..=0x46) => Self::Nothing,
            // Zero-width characters, variation selectors and the byte-order mark.
            (0, 0x20, 0x0B..=0x0F | 0x60) | (0, 0xFE, ..=0x0F | 0xFF) | (0x0E, 0x01, _) => {
                Self::Nothing
            }
            _ => Self::Cell,
        }
    }
}

/// The result of trying to show a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Something else had to be sent first; try again.
    Again,
    /// It is shown, and its row has room for more.
    Placed,
    /// It filled its row, and the cursor is at the start of the next.
    Wrapped,
}

/// Somewhere to type.
///
/// A module's context and a text buffer implement this, so that both follow the same rules.
pub trait TextTarget {
    /// What the rules remember between characters.
    fn text_state(&mut self) -> &mut TextState;
    /// The cursor's column.
    fn column(&self) -> u8;
    /// Takes the cursor to the start of the next row.
    fn new_line(&mut self);
    /// Shows one character. `rest` is the text that follows it.
    fn put(&mut self, character: char, rest: &str) -> Placement;

    /// Does one step for the first character of `text`, and returns what is still to type.
    fn type_step<'t>(&mut self, text: &'t str) -> &'t str {
        let Some((character, rest)) = split_first(text) else { return text };
        let key = CharClass::of(character);
        if key == CharClass::NewLine {
            if self.text_state().starts_line(character == '\r') {
                self.new_line();
            }
        } else if key != CharClass::Nothing {
            let tab = key == CharClass::Tab;
            let (character, following) = if tab { (' ', "") } else { (character, rest) };
            let put = self.put(character, following);
            if !self.text_state().record(put) || (tab && !self.column().is_multiple_of(TAB_STOP)) {
                return text;
            }
        }
        rest
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Last {
    Other,
    /// The first half of a new line that may have two.
    CarriageReturn,
    LineFeed,
    FullRow,
}

/// What the text rules remember from one call to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextState {
    last: Last,
    replacement: Replacement,
}

impl TextState {
    /// With nothing typed yet.
    pub const fn new(replacement: Replacement) -> Self {
        Self { last: Last::Other, replacement }
    }

    /// `symbol`, or the replacement if the module lacks it.
    pub fn or_replacement(&self, symbol: Symbol) -> Symbol {
        if symbol == Symbol::LACKING { Symbol(self.replacement.0) } else { symbol }
    }

    /// Whether the last character filled its row, so that nothing is left of that row.
    pub fn filled_row(&self) -> bool {
        self.last == Last::FullRow
    }

    /// The cursor was moved by something other than text.
    pub fn moved(&mut self) {
        self.last = Last::Other;
    }

    /// Notes the result of a put, and returns whether the character is shown.
    pub fn record(&mut self, put: Placement) -> bool {
        match put {
            Placement::Again => return false,
            Placement::Placed => self.last = Last::Other,
            Placement::Wrapped => self.last = Last::FullRow,
        }
        true
    }

    /// Whether a CR or LF needs a new row. It does not after a full row, or as the second half of CR LF or LF CR.
    fn starts_line(&mut self, carriage_return: bool) -> bool {
        let (this, other) = match carriage_return {
            true => (Last::CarriageReturn, Last::LineFeed),
            false => (Last::LineFeed, Last::CarriageReturn),
        };
        let last = self.last;
        self.last = if last == other { Last::Other } else { this };
        last != other && last != Last::FullRow
    }
}
