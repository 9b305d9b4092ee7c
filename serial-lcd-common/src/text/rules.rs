//! The text rules that all four modules share: new lines and tabs.

use super::characters::Symbols;
use crate::units::{Placement, Step, Symbol, TextGrid, TextState};

pub const TAB_STOP: u8 = 4;

/// Somewhere to type.
///
/// A module's context and a text buffer implement this, so that both follow the same rules.
pub trait TextTarget<G: TextGrid> {
    /// What the rules remember between characters.
    fn text_state(&mut self) -> &mut TextState;
    /// The cursor's column.
    fn column(&self) -> u8;
    /// Takes the cursor to the start of the next row.
    fn new_line(&mut self);
    /// Shows one symbol. `text` starts with the character that it stands for.
    fn put(&mut self, symbol: Symbol, text: &Symbols<'_, G>) -> Placement;

    /// Does one step for the first character of `text`, and takes it off once it is typed.
    fn type_step(&mut self, text: &mut Symbols<'_, G>) -> Step {
        let mut rest = text.clone();
        let Some(symbol) = rest.next() else { return Step::DONE };
        let is_tab = symbol == Symbol::TAB;
        if symbol.is_control() && !is_tab {
            if self.text_state().starts_line(symbol == Symbol(b'\r')) {
                self.new_line();
            }
        } else {
            let put = self.put(if is_tab { Symbol::SPACE } else { symbol }, text);
            if !self.text_state().record(put) || (is_tab && !self.column().is_multiple_of(TAB_STOP))
            {
                return Step::More;
            }
        }
        *text = rest;
        Step::More
    }
}
