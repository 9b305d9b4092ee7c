//! What a command is, and what it can mean to a text buffer.

use crate::context::{Context, Step};
use crate::units::{Point, RangeError, Symbol};

/// Something that can be sent to the module `M`. The driver crate's `command` module has them all.
///
/// Only the driver crates implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command of this module",
    note = "if it is a `Result`, add `?`: a command's `new` checks its arguments",
    note = "otherwise it may need another panel, model or firmware, or a module that is wired to answer"
)]
pub trait Command<M> {
    /// What `send` returns: `()`, or the value read.
    type Output;

    /// Whether the command may change pixels, so that a buffer can no longer trust its copy of the screen.
    #[doc(hidden)]
    const DRAWS: bool = true;

    /// Whether the command works from the text cursor. If such a command fails, the cursor is put back so that the
    /// command can be sent again.
    #[doc(hidden)]
    const RELATIVE: bool = false;

    /// The command's output when a text buffer takes it in place of the module. With `None`, it goes to the module as well.
    #[doc(hidden)]
    const IF_BUFFERED: Option<Self::Output> = None;

    /// Refuses a command that does not suit the module's present modes.
    #[doc(hidden)]
    fn check(&self, _module: &M) -> Result<(), RangeError> {
        Ok(())
    }

    /// What the command means to a text buffer.
    #[doc(hidden)]
    fn text_edit(&self, _module: &M) -> Option<TextEdit> {
        None
    }

    /// Queues the next bytes. `send` calls this, with an empty queue, until it returns `Done`.
    #[doc(hidden)]
    fn advance(&mut self, cx: &mut Context<M>) -> Step<Self::Output>;
}

/// What a command for the text cursor, or for one cell or row, means to a text buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextEdit {
    /// Takes the cursor to this column and row.
    MoveTo(Point),
    /// Moves the cursor back a cell. `Left`, `Right`, `Up`, `Down` and `Tab` all wrap round at the screen's edges.
    Left,
    /// Moves the cursor on a cell.
    Right,
    /// Moves the cursor up a row.
    Up,
    /// Moves the cursor down a row.
    Down,
    /// Moves the cursor to the next column that is a multiple of four.
    Tab,
    /// Moves the cursor back a cell, and blanks that cell.
    Backspace,
    /// Moves the cursor back a cell and blanks that cell, but does nothing at the left edge.
    BackspaceInRow,
    /// Types one symbol.
    Put(Symbol),
    /// Blanks the rest of the row.
    ClearToEndOfRow,
}
