//! The result of showing a character, and what the text rules remember from one character to the next.

/// The result of trying to show a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Something else had to be sent first, so the character has to be tried again in the next step.
    Again,
    /// The character is shown, and its row has room for more.
    Placed,
    /// The character is shown, and the command in the queue can take the next character too, in the same step.
    Extendable,
    /// The character filled its row, and the cursor is at the start of the next.
    Wrapped,
}

/// What was typed last, as far as the text rules need to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextState {
    /// Nothing that matters to the next character.
    Plain,
    /// A CR. An LF that follows is a part of the same new line.
    AfterCarriageReturn,
    /// An LF. A CR that follows is a part of the same new line.
    AfterLineFeed,
    /// A character that filled its row, so that nothing is left of that row.
    AfterFullRow,
}

impl TextState {
    /// Notes that the cursor was moved by something other than text.
    pub fn moved(&mut self) {
        *self = Self::Plain;
    }

    /// Notes the result of trying to show a character, and returns whether the character is shown.
    pub fn record(&mut self, placement: Placement) -> bool {
        match placement {
            Placement::Again => return false,
            Placement::Placed | Placement::Extendable => *self = Self::Plain,
            Placement::Wrapped => *self = Self::AfterFullRow,
        }
        true
    }

    /// Records a CR or an LF, and returns whether it starts a new row. It does not after a full row, or as the second
    /// half of CR LF or LF CR.
    pub(crate) fn starts_line(&mut self, is_carriage_return: bool) -> bool {
        let (this, other) = match is_carriage_return {
            true => (Self::AfterCarriageReturn, Self::AfterLineFeed),
            false => (Self::AfterLineFeed, Self::AfterCarriageReturn),
        };
        let last = *self;
        *self = if last == other { Self::Plain } else { this };
        last != other && last != Self::AfterFullRow
    }
}
