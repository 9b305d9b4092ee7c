//! The user's own characters, as a driver holds them.

use crate::units::{Glyph, Placement, Point, Step, StoredCell, Symbol};

/// Tables from a character to its picture.
pub type Tables = &'static [&'static [(char, Glyph)]];

/// The user's tables, and the code that uses them on the context `C`.
#[derive(Clone, Debug)]
#[repr(C)] // The zero that stands for `None` is then beside the other zeros of a new driver.
pub struct GlyphTables<C> {
    pub tables: Tables,
    /// The code is reached only through this, so that a program with no table does not link it.
    /// One pointer takes less of every driver's RAM than three.
    pub code: fn() -> GlyphCode<C>,
}

/// What is done with the tables. A slice of bytes is text that starts with the character in hand.
#[derive(Debug)]
pub struct GlyphCode<C> {
    /// Takes the place of `put_symbol`.
    pub print: fn(&mut C, &[u8], Symbol, u8) -> Placement,
    /// Puts the character in a buffer's cell if the tables have it, and returns whether they do.
    pub store: fn(&C, &[u8], &mut StoredCell) -> bool,
    /// Sends a buffer's cell that has an entry, to a column and row.
    pub send: fn(&mut C, Point, &mut StoredCell) -> Step,
}
