//! The text rules that all four modules share: new lines and tabs.

use super::characters::Characters;
use crate::context::{Context, Placement, Step, TextState};
use crate::module::Module;
use crate::units::Content;

pub const TAB_STOP: u8 = 4;

/// Somewhere to type for the module `M`.
///
/// A module's context and a text buffer implement this, so that both follow the same rules.
pub trait TextTarget<M: Module> {
    /// The driver's state, which has the glyph tables.
    fn context(&self) -> &Context<M>;
    /// What the rules remember between characters.
    fn text_state(&mut self) -> &mut TextState;
    /// The cursor's column.
    fn column(&self) -> u8;
    /// Takes the cursor to the start of the next row.
    fn new_line(&mut self);
    /// Shows `content` at the cursor, highlighted if the user has turned that on.
    fn type_content(&mut self, content: Content) -> Placement;

    /// Takes a step of typing `text`, and advances `text` past each character that is typed.
    fn type_step(&mut self, text: &mut Characters<'_>) -> Step {
        loop {
            let mut rest = text.clone();
            let Some(character) = rest.next() else { return Step::DONE };
            let control_code = character.control_code();
            let content = match control_code {
                None => self.context().content_of(character),
                Some(b'\t') => Content::SPACE,
                Some(code) => {
                    if self.text_state().starts_line(code == b'\r') {
                        self.new_line();
                    }
                    *text = rest;
                    return Step::More;
                }
            };
            let placement = self.type_content(content);
            if self.text_state().record(placement)
                && (control_code.is_none() || self.column().is_multiple_of(TAB_STOP))
            {
                *text = rest;
            }
            if placement != Placement::Extendable {
                return Step::More;
            }
        }
    }
}
