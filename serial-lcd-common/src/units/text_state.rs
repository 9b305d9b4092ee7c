//! What the text rules remember from one character to the next.

use super::{Quantity, RangeError, Symbol};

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
    /// That of a text buffer, which takes the replacement from its driver.
    pub(crate) const ZERO: Self = Self::new(Replacement(0));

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
    pub(crate) fn starts_line(&mut self, carriage_return: bool) -> bool {
        let (this, other) = match carriage_return {
            true => (Last::CarriageReturn, Last::LineFeed),
            false => (Last::LineFeed, Last::CarriageReturn),
        };
        let last = self.last;
        self.last = if last == other { Last::Other } else { this };
        last != other && last != Last::FullRow
    }
}
