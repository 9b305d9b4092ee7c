//! What `send` sees of a text buffer.

use super::StoredCell;
use crate::context::TextState;
use crate::units::Point;

/// The part of a text buffer that an edit works on. It has no type parameter for the grid, so that any driver can hold a
/// function that returns one.
#[derive(Debug)]
pub struct TextView<'a> {
    pub editing: &'a mut Editing,
    pub cells: &'a mut [StoredCell],
}

/// A text buffer's cursor and options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Editing {
    /// The cell of the next character. In a scrolling buffer it may be in the row below the last: that
    /// character then scrolls first.
    pub cursor: Point,
    pub text_state: TextState,
    /// The function that scrolls the cells. Only a scrolling buffer has one, so that no other program links the code.
    pub scroller: Option<Scroller>,
    /// Whether a flush should ask the module if scrolling the screen pays. In a scrolling buffer this is set when the text
    /// scrolls or the screen is up to date, and cleared when the module declines.
    pub may_scroll_module: bool,
}

/// A function that moves the wanted text up by one row. Its second argument is the number of rows on the screen.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Scroller(pub fn(&mut [StoredCell], u8));

/// Every buffer of one type scrolls with the same function, though the compiler may make several copies of it.
impl PartialEq for Scroller {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
