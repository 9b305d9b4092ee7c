//! A panel or a model as a grid of character cells.

use core::fmt::Debug;

use crate::buffer::StoredCell;
use crate::units::{Symbol, TextSize};

// Each driver crate implements this for its screens with `text_grid!`. The text rules and `TextBuffer` use it.
/// A panel or a model, with its size in characters.
pub trait TextGrid {
    /// The screen's size in cells of the default font.
    const CELLS: TextSize;
    /// The number of cells in the default font.
    #[doc(hidden)]
    const COUNT: usize = Self::CELLS.columns as usize * Self::CELLS.rows as usize;
    /// Whether [`Stored`](Self::Stored) ends in extra bits, two for each cell: whether a highlight is wanted,
    /// and whether it is shown.
    #[doc(hidden)]
    const HAS_EXTRA_BITS: bool = size_of::<Self::Stored>() > 2 * Self::COUNT;
    /// An array with a text buffer's cells, followed by any extra bits.
    #[doc(hidden)]
    type Stored: AsRef<[StoredCell]> + AsMut<[StoredCell]> + Copy + Debug + Eq;
    /// A `Stored` array with no cell written, which is all zeros.
    #[doc(hidden)]
    const UNTOUCHED: Self::Stored;

    /// The symbol of a character outside ASCII that this module has, given its code in Unicode.
    #[doc(hidden)]
    fn own_symbol(code: u16) -> Option<Symbol>;
}
