//! What the rest of the driver sees of a buffer: its trait, and the cells and cursor of one that holds text.

mod interface;
mod stored_cell;
mod text_view;

pub use interface::{Buffer, Unbuffered};
pub use stored_cell::StoredCell;
pub(crate) use text_view::{Editing, Scroller, TextView};
