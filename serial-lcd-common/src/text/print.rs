//! The command that shows text.

use super::rules::{CharClass, Placement, TextState, TextTarget, split_first};
use crate::module::command::Command;
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::units::grid::TextGrid;
use crate::units::step::Step;
use crate::units::symbol::Symbol;

/// Shows text in the module's own font, at the cursor. No character of it acts as a command.
///
/// - `\n`, `\r`, `\r\n` and `\n\r` each start one new row, and none is left blank after a row that was filled exactly.
/// - Text wraps at the right edge, and from the last row to the first.
/// - A tab becomes spaces up to the next multiple of four columns.
/// - A byte-order mark, a soft hyphen, combining marks and zero-width characters take no cell. To save flash, of the
///   marks that belong to one script only the usual Cyrillic, Hebrew, Arabic, Thai and kana ones are known.
/// - All of printable ASCII and the degree sign show on every module.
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
}

impl<M: Module, T: AsRef<str>> Command<M> for Print<T> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        let text = self.text.as_ref();
        let mut rest = Typing(text.get(self.typed..).unwrap_or_default());
        let step = rest.advance(cx);
        self.typed = text.len() - rest.0.len();
        step
    }
}

/// `Print` for a borrowed string, which is smaller as it needs no offset.
pub(crate) struct Typing<'a>(pub &'a str);

impl<M: Module> Command<M> for Typing<'_> {
    type Output = ();
    const RELATIVE: bool = true;

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        if self.0.is_empty() {
            return Step::DONE;
        }
        self.0 = cx.type_step(self.0);
        Step::More
    }
}

impl<M: Module> TextTarget for Context<M> {
    fn text_state(&mut self) -> &mut TextState {
        &mut self.text_state
    }

    fn column(&self) -> u8 {
        self.module.column()
    }

    fn new_line(&mut self) {
        M::new_line(self);
    }

    #[inline(never)]
    fn put(&mut self, character: char, rest: &str) -> Placement {
        let symbol = self.text_state.or_replacement(Symbol::of::<M::Grid>(character));
        let opens_string = M::SENDS_STRINGS && !self.link.is_open();
        self.put_symbol(symbol, if opens_string { string_length::<M>(rest) } else { 0 })
    }
}

/// How many cells at the start of `text` can go in one string, up to a row of them.
fn string_length<M: Module>(mut text: &str) -> u8 {
    let mut cells = 0;
    while let Some((character, rest)) = split_first(text) {
        text = rest;
        match CharClass::of(character) {
            CharClass::Nothing => {}
            CharClass::Cell
                if cells < M::Grid::CELLS.columns
                    && M::is_in_font(Symbol::of::<M::Grid>(character)) =>
            {
                cells += 1
            }
            _ => break,
        }
    }
    cells
}
