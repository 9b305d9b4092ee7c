//! How a text buffer lays out its cells: along the rows, with a highlight in each byte's top bit or in an extra bit.

use crate::avr::product;
use crate::module::{Module, Side};
use crate::units::{Cell, Point, StoredCell, Symbol, TextGrid, TextSize};

const TOP_BIT: u8 = 0x80;

/// The part of the screen that a buffer covers. It has no room for the extra cells of a smaller font.
pub fn size<M: Module>(module: &M) -> TextSize {
    module.text_size().within(M::Grid::CELLS)
}

/// A cell's place in a buffer, whose rows are as long as those of the default font.
pub fn index<M: Module>(at: Point) -> usize {
    usize::from(product(at.y, M::Grid::CELLS.columns)) + usize::from(at.x)
}

#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn get(cells: &[StoredCell], index: usize) -> StoredCell {
    cells.get(index).copied().unwrap_or(StoredCell::UNTOUCHED)
}

/// The cell's two extra bits, each alone in its byte.
#[cfg_attr(target_pointer_width = "16", inline(never))]
fn extra_bits<G: TextGrid>(cells: &[StoredCell], index: usize) -> StoredCell {
    let (bits, bit) = (get(cells, G::COUNT + index / 8), 1 << (index % 8));
    StoredCell { wanted: bits.wanted & bit, shown: bits.shown & bit }
}

#[cfg_attr(target_pointer_width = "16", inline(never))]
fn set_extra_bit<G: TextGrid>(cells: &mut [StoredCell], index: usize, side: Side, is_set: bool) {
    if let Some(both) = cells.get_mut(G::COUNT + index / 8) {
        let bits = if side == Side::Wanted { &mut both.wanted } else { &mut both.shown };
        let bit = 1 << (index % 8);
        *bits = if is_set { *bits | bit } else { *bits & !bit };
    }
}

/// Whether a cell has to be sent, to the screen as it is or to one that `is_cleared`.
pub fn is_changed<M: Module>(cells: &[StoredCell], index: usize, is_cleared: bool) -> bool {
    let cell = get(cells, index);
    let changes_highlight = || {
        let bits = extra_bits::<M::Grid>(cells, index);
        bits.wanted != if is_cleared { 0 } else { bits.shown }
    };
    cell.is_changed(is_cleared)
        || (M::Grid::HAS_EXTRA_BITS && !cell.has_entry() && changes_highlight())
}

/// What is wanted in a cell. If that is an entry of the glyph tables, the symbol is in no font.
pub fn wanted<M: Module>(cells: &[StoredCell], index: usize) -> Cell {
    let byte = StoredCell::byte(get(cells, index).wanted);
    let top_bit = if M::HAS_INVERSE && !M::Grid::HAS_EXTRA_BITS { byte & TOP_BIT } else { 0 };
    let is_inverse = top_bit != 0
        || (M::Grid::HAS_EXTRA_BITS && extra_bits::<M::Grid>(cells, index).wanted != 0);
    Cell { symbol: Symbol(byte ^ top_bit), is_inverse }
}

fn byte<M: Module>(Cell { symbol, is_inverse }: Cell) -> u8 {
    let has_top_bit = is_inverse && M::HAS_INVERSE && !M::Grid::HAS_EXTRA_BITS;
    StoredCell::byte(symbol.0) | if has_top_bit { TOP_BIT } else { 0 }
}

pub fn set_wanted<M: Module>(cells: &mut [StoredCell], index: usize, cell: Cell) {
    if let Some(stored) = cells.get_mut(index) {
        stored.want(byte::<M>(cell));
    }
    if M::Grid::HAS_EXTRA_BITS {
        set_extra_bit::<M::Grid>(cells, index, Side::Wanted, cell.is_inverse);
    }
}

pub fn set_shown<M: Module>(cells: &mut [StoredCell], index: usize, cell: Cell) {
    // Between two polls, a cell of a string may have been given an entry, which then has yet to be sent.
    if let Some(stored) = cells.get_mut(index).filter(|old| !(M::SENDS_STRINGS && old.has_entry()))
    {
        stored.shown = byte::<M>(cell);
    }
    if M::Grid::HAS_EXTRA_BITS {
        set_extra_bit::<M::Grid>(cells, index, Side::Shown, cell.is_inverse);
    }
}

/// Makes every cell want a space with no highlight.
pub fn clear<M: Module>(cells: &mut [StoredCell]) {
    for (index, cell) in cells.iter_mut().enumerate() {
        if M::Grid::HAS_EXTRA_BITS && index >= M::Grid::COUNT {
            cell.wanted = 0;
        } else {
            cell.clear();
        }
    }
}

/// Notes that the screen `is_blank`, or else that it may show anything. On a blank one, no cell is left untouched.
pub fn forget_shown<M: Module>(cells: &mut [StoredCell], is_blank: bool) {
    for (index, cell) in cells.iter_mut().enumerate() {
        if M::Grid::HAS_EXTRA_BITS && index >= M::Grid::COUNT {
            cell.shown = 0;
        } else {
            cell.forget_shown(is_blank);
        }
    }
}

/// Whether any cell was never written.
pub fn has_untouched<M: Module>(cells: &[StoredCell]) -> bool {
    cells.iter().take(M::Grid::COUNT).any(|cell| cell.wanted == StoredCell::UNTOUCHED.wanted)
}
