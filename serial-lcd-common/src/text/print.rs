//! The command that shows text.

use super::characters::Symbols;
use super::rules::TextTarget;
use crate::module::{Command, Context, Module};
use crate::units::{Placement, Step, Symbol, TextGrid, TextState};

/// Shows text in the module's own font, at the cursor. No character of it acts as a command.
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
        let mut rest = Symbols::new(text, self.typed);
        let step = cx.type_step(&mut rest);
        self.typed = text.len() - rest.as_bytes().len();
        step
    }
}

/// `Print` for a borrowed string, which is smaller as it needs no offset.
impl<M: Module> Command<M> for Symbols<'_, M::Grid> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        cx.type_step(self)
    }
}

impl<M: Module> Context<M> {
    /// Whether the user has glyph tables, so that any character may have to be drawn.
    pub fn has_glyph_tables(&self) -> bool {
        self.glyph_code().is_some()
    }

    /// Shows the first character of `text` if the glyph tables have it, and otherwise `symbol`, as `put_symbol` does.
    pub fn put_character(
        &mut self,
        symbol: Symbol,
        text: &Symbols<'_, M::Grid>,
        following: u8,
    ) -> Placement {
        let symbol = self.text_state.or_replacement(symbol);
        match self.glyph_code() {
            Some(code) => (code.print)(self, text.as_bytes(), symbol, following),
            None => self.put_symbol(symbol, following),
        }
    }
}

impl<M: Module> TextTarget<M::Grid> for Context<M> {
    fn text_state(&mut self) -> &mut TextState {
        &mut self.text_state
    }

    fn column(&self) -> u8 {
        self.module.column()
    }

    fn new_line(&mut self) {
        M::new_line(self);
    }

    fn put(&mut self, symbol: Symbol, text: &Symbols<'_, M::Grid>) -> Placement {
        let mut length = 0_u8;
        if M::SENDS_STRINGS && !self.queue.is_open() {
            let mut text = text.clone();
            while length <= M::Grid::CELLS.columns
                && text.next().is_some_and(|next| !next.is_control() && M::is_in_font(next))
            {
                length += 1;
            }
        }
        self.put_character(symbol, text, length.saturating_sub(1))
    }
}
