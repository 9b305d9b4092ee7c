//! What a command is, and the two that every module has.

use crate::module::{Context, Module, Step};
use crate::range::RangeError;
use crate::text::{Page, Put, Typist};

/// Something that can be sent to the module `M`. The driver crate's `command` module has them all.
///
/// Only the driver crates implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command of this module",
    note = "it may need another panel or model, or a module that is wired to answer"
)]
pub trait Command<M> {
    /// What `send` returns: `()`, or the value read.
    type Output;

    /// It may change pixels, so that a buffer can no longer trust its copy.
    #[doc(hidden)]
    const DRAWS: bool = true;

    /// It works from the text cursor, which is put back if it fails so that it can be sent again.
    #[doc(hidden)]
    const RELATIVE: bool = false;

    /// Refuses a command that does not suit the module's present modes.
    #[doc(hidden)]
    fn check(&self, _module: &M) -> Result<(), RangeError> {
        Ok(())
    }

    /// Queues the next bytes.
    #[doc(hidden)]
    fn advance(&mut self, cx: &mut Context<M>) -> Step<Self::Output>;
}

/// Blanks the screen and takes the text cursor to the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clear;

impl<M: Module> Command<M> for Clear {
    type Output = ();

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        cx.clear();
        Step::DONE
    }
}

/// Shows text in the module's own font, at the cursor. No character of it acts as a command.
///
/// - `\n`, `\r\n` and `\r` each start one new row, and none is left blank after a row that was filled exactly.
/// - Text wraps at the right edge, and from the last row to the first.
/// - A tab becomes spaces up to the next multiple of four columns.
/// - A byte-order mark, combining marks and zero-width characters take no cell. To save flash, of the
///   marks that belong to one script only the usual Cyrillic, Hebrew, Arabic, Thai and kana ones are known.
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
        match text.get(self.typed..) {
            None | Some("") => Step::DONE,
            Some(rest) => {
                self.typed = text.len() - cx.type_step(rest).len();
                Step::More
            }
        }
    }
}

impl<M: Module> Page for Context<M> {
    fn typist(&mut self) -> &mut Typist {
        &mut self.typist
    }

    fn column(&self) -> u8 {
        self.module.column()
    }

    fn new_line(&mut self) {
        M::new_line(self);
    }

    fn put(&mut self, character: char, rest: &str) -> Put {
        M::put(self, character, rest)
    }
}
