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
    pub scrolls: bool,
    pub scroller: Scroller,
    /// The two quicker ways to flush that have been turned down since the screen was up to date, or for scrolling,
    /// since the text last moved. Those choices are too slow to make at every step.
    pub ruled_out_scrolling: bool,
    pub ruled_out_clearing: bool,
}

impl Editing {
    #[inline(always)]
    pub const fn new(scrolls: bool) -> Self {
        Self {
            cursor: Point::ORIGIN,
            text_state: TextState::ZERO,
            scrolls,
            scroller: Scroller(None),
            ruled_out_scrolling: false,
            ruled_out_clearing: false,
        }
    }
}

/// One of the two screenfuls that a text buffer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Wanted,
    Shown,
}

/// Moves so many rows of one side up by one, and returns whether it did.
type ScrollUp = fn(&mut [StoredCell], u8, Side) -> bool;

/// The code that scrolls. It is set only in a scrolling buffer, so that no other program links it.
#[derive(Clone, Copy, Debug)]
pub struct Scroller(pub Option<ScrollUp>);

/// How a buffer is sent is no part of its value.
impl PartialEq for Scroller {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Scroller {}
