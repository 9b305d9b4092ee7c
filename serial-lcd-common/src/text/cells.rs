//! How a text buffer stores its cells.

use crate::avr::product;
use crate::module::interface::{Highlight, Module};
use crate::units::geometry::Point;
use crate::units::grid::TextGrid;
use crate::units::symbol::{Cell, Symbol};

const TOP_BIT: u8 = 0x80;

/// A cell's place in a buffer, whose rows are as long as those of the default font.
pub fn index<M: Module>(at: Point) -> usize {
    usize::from(product(at.y, M::Grid::CELLS.columns)) + usize::from(at.x)
}

/// The byte and the bit of [`Highlight::InExtraBit`].
fn extra_bit<M: Module>(index: usize) -> (usize, u8) {
    (M::Grid::COUNT + index / 8, 1 << (index % 8))
}

pub fn load<M: Module>(cells: &[u8], index: usize) -> Cell {
    let byte = |index: usize| cells.get(index).copied().unwrap_or(0);
    let (symbol, is_inverse) = match (M::HIGHLIGHT, extra_bit::<M>(index)) {
        (Highlight::None, _) => (byte(index), false),
        (Highlight::InTopBit, _) => (byte(index) & !TOP_BIT, byte(index) & TOP_BIT != 0),
        (Highlight::InExtraBit, (extra, bit)) => (byte(index), byte(extra) & bit != 0),
    };
    Cell { symbol: Symbol(symbol), is_inverse }
}

pub fn store<M: Module>(cells: &mut [u8], index: usize, Cell { symbol, is_inverse }: Cell) {
    let top_bit = if M::HIGHLIGHT == Highlight::InTopBit && is_inverse { TOP_BIT } else { 0 };
    if let Some(byte) = cells.get_mut(index) {
        *byte = symbol.0 | top_bit;
    }
    let (extra, bit) = extra_bit::<M>(index);
    if M::HIGHLIGHT == Highlight::InExtraBit
        && let Some(bits) = cells.get_mut(extra)
    {
        *bits = if is_inverse { *bits | bit } else { *bits & !bit };
    }
}

/// Makes every cell a `symbol` with no highlight.
pub fn fill<M: Module>(cells: &mut [u8], symbol: Symbol) {
    for (index, byte) in cells.iter_mut().enumerate() {
        *byte = if index < M::Grid::COUNT { symbol.0 } else { 0 };
    }
}

/// The cells that were never written.
pub fn untouched<M: Module>(cells: &mut [u8]) -> impl Iterator<Item = &mut u8> {
    cells.iter_mut().take(M::Grid::COUNT).filter(|symbol| **symbol == Symbol::UNTOUCHED.0)
}

/// Moves the first `rows` up by one, and blanks the last of them. A cell that was never written arrives blank.
pub fn move_up<M: Module>(cells: &mut [u8], rows: u8) {
    let end = index::<M>(Point::new(0, rows));
    for index in 0..end {
        let below = index + usize::from(M::Grid::CELLS.columns);
        let cell = Some(load::<M>(cells, below))
            .filter(|cell| below < end && cell.symbol != Symbol::UNTOUCHED);
        store::<M>(cells, index, cell.unwrap_or(Cell::BLANK));
    }
}
