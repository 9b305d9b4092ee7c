//! How a text buffer stores its cells.

use crate::avr::product;
use crate::module::interface::Module;
use crate::module::updater::Highlight;
use crate::units::geometry::Point;
use crate::units::grid::{TextGrid, TextSize};
use crate::units::symbol::{Cell, Symbol};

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
    let (symbol, is_inverse) = match M::HIGHLIGHT {
        Highlight::None => (byte, false),
        Highlight::InTopBit => (byte & !TOP_BIT, byte & TOP_BIT != 0),
        Highlight::InExtraBit => (byte, extra_bit::<M::Grid>(cells, index)),
    };
    Cell { symbol: Symbol(symbol), is_inverse }
}

pub fn store<M: Module>(cells: &mut [u8], index: usize, Cell { symbol, is_inverse }: Cell) {
    let top_bit = if M::HIGHLIGHT == Highlight::InTopBit && is_inverse { TOP_BIT } else { 0 };
    if let Some(byte) = cells.get_mut(index) {
        *byte = stored(symbol.0) | top_bit;
    }
    if M::HIGHLIGHT == Highlight::InExtraBit {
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
