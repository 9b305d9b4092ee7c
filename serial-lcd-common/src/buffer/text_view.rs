//! What `send` sees of a text buffer.

use super::StoredCell;
use crate::context::TextState;
use crate::units::Point;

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
