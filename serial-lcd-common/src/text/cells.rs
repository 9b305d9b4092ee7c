//! How a text buffer stores its cells: a byte for each, and a highlight in its top bit or in an extra bit.

use crate::avr::product;
use crate::module::Module;
use crate::units::{Cell, Point, Symbol, TextGrid, TextSize};

const TOP_BIT: u8 = 0x80;

/// Turns a symbol into its byte, and back. A cell that was never written is zero, which is cheapest to set up.
pub const fn stored(symbol: u8) -> u8 {
    symbol ^ Symbol::UNTOUCHED.0
}

/// The part of the screen that a buffer covers. It has no room for the extra cells of a smaller font.
pub fn size<M: Module>(module: &M) -> TextSize {
    module.text_size().within(M::Grid::CELLS)
}

/// A cell's place in a buffer, whose rows are as long as those of the default font.
pub fn index<M: Module>(at: Point) -> usize {
    usize::from(product(at.y, M::Grid::CELLS.columns)) + usize::from(at.x)
}

#[cfg_attr(target_pointer_width = "16", inline(never))]
fn extra_bit<G: TextGrid>(cells: &[u8], index: usize) -> bool {
    cells.get(G::COUNT + index / 8).is_some_and(|bits| bits >> (index % 8) & 1 == 1)
}

pub fn load<M: Module>(cells: &[u8], index: usize) -> Cell {
    let byte = stored(cells.get(index).copied().unwrap_or(0));
    let top_bit = if M::HAS_INVERSE && !M::Grid::HAS_EXTRA_BITS { byte & TOP_BIT } else { 0 };
    let is_inverse =
        top_bit != 0 || (M::Grid::HAS_EXTRA_BITS && extra_bit::<M::Grid>(cells, index));
    Cell { symbol: Symbol(byte ^ top_bit), is_inverse }
}

pub fn store<M: Module>(cells: &mut [u8], index: usize, Cell { symbol, is_inverse }: Cell) {
    let top_bit = if is_inverse && !M::Grid::HAS_EXTRA_BITS { TOP_BIT } else { 0 };
    if let Some(byte) = cells.get_mut(index) {
        *byte = stored(symbol.0) | top_bit;
    }
    if M::Grid::HAS_EXTRA_BITS {
        set_extra_bit::<M::Grid>(cells, index, is_inverse);
    }
}

#[cfg_attr(target_pointer_width = "16", inline(never))]
fn set_extra_bit<G: TextGrid>(cells: &mut [u8], index: usize, is_set: bool) {
    if let Some(bits) = cells.get_mut(G::COUNT + index / 8) {
        let bit = 1 << (index % 8);
        *bits = if is_set { *bits | bit } else { *bits & !bit };
    }
}

/// Makes every cell a `symbol` with no highlight.
pub fn fill<M: Module>(cells: &mut [u8], symbol: Symbol) {
    for (index, byte) in cells.iter_mut().enumerate() {
        *byte = if index < M::Grid::COUNT { stored(symbol.0) } else { 0 };
    }
}

/// Whether any cell was never written.
pub fn has_untouched<M: Module>(cells: &[u8]) -> bool {
    cells.iter().take(M::Grid::COUNT).any(|byte| *byte == 0)
}

/// Blanks the cells that were never written.
pub fn blank_untouched<M: Module>(cells: &mut [u8]) {
    let untouched = cells.iter_mut().take(M::Grid::COUNT).filter(|byte| **byte == 0);
    untouched.for_each(|byte| *byte = stored(Symbol::SPACE.0));
}
