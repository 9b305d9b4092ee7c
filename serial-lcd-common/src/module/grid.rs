//! A panel or a model as a grid of character cells.

use core::fmt::Debug;

use crate::buffer::StoredCell;
use crate::units::{Symbol, TextSize};

// Each driver crate implements this for its screens with `text_grid!`. The text rules and `TextBuffer` use it.
/// A panel or a model, with its size in characters.
pub trait TextGrid {
    /// Its size in the default font.
    const CELLS: TextSize;
    /// The number of those cells.
    #[doc(hidden)]
    const COUNT: usize = Self::CELLS.columns as usize * Self::CELLS.rows as usize;
    /// Whether [`Stored`](Self::Stored) ends in a bit for each cell, in both bytes.
    #[doc(hidden)]
    const HAS_EXTRA_BITS: bool = size_of::<Self::Stored>() > 2 * Self::COUNT;
    /// An array with a text buffer's cells, and perhaps those bits.
    #[doc(hidden)]
    type Stored: AsRef<[StoredCell]> + AsMut<[StoredCell]> + Copy + Debug + Eq;
    /// That array with no cell written, which is all zeros.
    #[doc(hidden)]
    const UNTOUCHED: Self::Stored;

    /// The symbol of a character outside ASCII that this module has, given its code in Unicode.
    #[doc(hidden)]
    fn own_symbol(code: u16) -> Option<Symbol>;
}
