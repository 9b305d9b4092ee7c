//! What `send` sees of a text buffer, and what a command can do to it.

use crate::units::{Point, StoredCell, Symbol, TextState};

/// What a command for the text cursor, or for one cell or row, means to a text buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextEdit {
    /// Takes the cursor to this column and row.
    MoveTo(Point),
    /// Moves the cursor back a cell. Each move wraps round at the screen's edges.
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
    /// The same, but it does nothing at the left edge.
    BackspaceInRow,
    /// Types one symbol.
    Put(Symbol),
    /// Blanks the rest of the row.
    ClearToEndOfRow,
}

/// The part of a text buffer that an edit works on. It has no type parameter, so that any driver can hold a way to it.
#[derive(Debug)]
pub struct TextView<'a> {
    pub editing: &'a mut Editing,
    pub cells: &'a mut [StoredCell],
}

/// A text buffer's cursor and options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Editing {
    /// When scrolling, a row past the last means that the next character scrolls first.
    pub cursor: Point,
    pub text_state: TextState,
    /// Only a scrolling buffer has one, so that no other program links the code.
    pub scroller: Option<Scroller>,
    /// A flush has yet to ask whether the module should scroll, since the text last did or the screen was last up to date.
    pub may_scroll_module: bool,
}

/// Moves what is wanted in so many rows up by one.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Scroller(pub fn(&mut [StoredCell], u8));

/// Every buffer of one type scrolls with the same function, though the compiler may make several copies of it.
impl PartialEq for Scroller {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
