//! The command that shows text.

use super::characters::Characters;
use super::rules::TextTarget;
use crate::context::{Context, Placement, Step, TextState};
use crate::module::{Command, Module};
use crate::units::{Content, Symbol};

/// Shows text in the module's own font, at the cursor. No character of the text acts as a command.
///
/// - `\n`, `\r`, `\r\n` and `\n\r` each start one new row, and none is left blank after a row that was filled exactly.
/// - Text wraps at the right edge, and from the last row to the first.
/// - A tab becomes spaces up to the next multiple of four columns.
/// - A byte-order mark, a soft hyphen, combining marks and zero-width characters take no cell. To save flash, of the
///   marks that belong to one script only the usual Cyrillic, Hebrew, Arabic, Thai and kana ones are known.
/// - All of printable ASCII and the degree sign show on every module.
/// - So does each character of the tables that the driver's `set_glyphs` was given.
/// - With the `fallbacks` feature, a Latin letter with an accent shows as its plain letter, and typographic
///   quotes, dashes and spaces as their ASCII ones. Each still takes one cell.
/// - Any other character that the module lacks becomes one [`Replacement`](crate::api::Replacement).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Print<T> {
    text: T,
    typed: usize,
}

impl<T: AsRef<str>> Print<T> {
    /// Prints a `&str`, or a string that the command owns, which suits a polled operation.
    pub const fn new(text: T) -> Self {
        Self::from_offset(text, 0)
    }

    #[doc(hidden)]
    pub const fn from_offset(text: T, typed: usize) -> Self {
        Self { text, typed }
    }

    #[doc(hidden)]
    pub fn whole_text(&self) -> &str {
        self.text.as_ref()
    }
}

impl<M: Module, T: AsRef<str>> Command<M> for Print<T> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        let text = self.text.as_ref();
        let mut rest = Characters::new(text, self.typed);
        let step = cx.type_step(&mut rest);
        self.typed = text.len() - rest.bytes_left();
        step
    }
}

/// This is `Print` for a borrowed string. It takes less code than `Print`, as it needs no offset.
impl<M: Module> Command<M> for Characters<'_> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        cx.type_step(self)
    }
}

impl<M: Module> TextTarget<M> for Context<M> {
    fn context(&self) -> &Self {
        self
    }

    fn text_state(&mut self) -> &mut TextState {
        &mut self.text_state
    }

    fn column(&self) -> u8 {
        self.module.column()
    }

    fn new_line(&mut self) {
        M::new_line(self);
    }

    fn type_content(&mut self, content: Content) -> Placement {
        self.type_content(content)
    }
}

impl<M: Module> Context<M> {
    /// Takes a step of showing one `symbol` at the cursor, highlighted if the user has turned that on.
    pub fn type_symbol(&mut self, symbol: Symbol) -> Step {
        let placement = self.type_content(Content::Symbol(symbol));
        Step::done_if(self.text_state.record(placement))
    }
}
