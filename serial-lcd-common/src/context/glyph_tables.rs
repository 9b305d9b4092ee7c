//! The user's own characters, as a driver holds them.

use super::Placement;
use crate::units::{Character, EntryNumber, Glyph};

/// Tables from a character to its picture.
pub type Tables = &'static [&'static [(char, Glyph)]];

/// The user's tables, and the code that uses them on the context `C`.
///
/// That code is reached only through the function pointers here, so that a program with no table does not link it.
#[derive(Clone, Debug)]
#[repr(C)] // The zero that stands for `None` is then beside the other zeros of a new driver.
pub struct GlyphTables<C> {
    pub tables: Tables,
    /// Finds the first entry for a character.
    pub find: fn(Tables, Character) -> Option<EntryNumber>,
    /// Shows an entry at the cursor. The last argument says whether it is highlighted.
    pub put: fn(&mut C, Tables, EntryNumber, bool) -> Placement,
}
