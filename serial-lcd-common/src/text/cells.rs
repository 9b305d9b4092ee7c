//! How a text buffer lays out its cells: row by row, with a cell's highlight in the top bit of each byte or in extra bits.
//!
//! Extra bits follow the last cell. Each `StoredCell` there holds the wanted and the shown highlights of eight cells.

use crate::avr::product;
use crate::buffer::StoredCell;
use crate::module::{Module, TextGrid};
use crate::units::{Content, Point, Symbol, TextSize};

const TOP_BIT: u8 = 0x80;

/// The part of the screen that a buffer covers. A buffer has no room for the extra cells of a smaller font.
pub fn size<M: Module>(module: &M) -> TextSize {
    module.text_size().within(M::Grid::CELLS)
}

/// A cell's place in a buffer, whose rows are as long as those of the default font.
pub fn index<G: TextGrid>(at: Point) -> usize {
    usize::from(product(at.y, G::CELLS.columns)) + usize::from(at.x)
}

#[cfg_attr(target_pointer_width = "16", inline(never))]
fn get(cells: &[StoredCell], index: usize) -> StoredCell {
    cells.get(index).copied().unwrap_or(StoredCell::UNTOUCHED)
}

/// The cell's wanted and shown extra bits, with the bits of other cells masked off.
#[cfg_attr(target_pointer_width = "16", inline(never))]
fn extra_bits<G: TextGrid>(cells: &[StoredCell], index: usize) -> StoredCell {
    let (bits, bit) = (get(cells, G::COUNT + index / 8), 1 << (index % 8));
    StoredCell { wanted: bits.wanted & bit, shown: bits.shown & bit }
}

/// If the grid has extra bits, calls `change` with the bytes that hold the cell's extra bits and with the mask of its bit.
fn change_extra_bits<G: TextGrid>(
    cells: &mut [StoredCell],
    index: usize,
    change: impl FnOnce(&mut StoredCell, u8),
) {
    if G::HAS_EXTRA_BITS
        && let Some(bits) = cells.get_mut(G::COUNT + index / 8)
    {
        change(bits, 1 << (index % 8));
    }
}

fn want_extra_bit<G: TextGrid>(cells: &mut [StoredCell], index: usize, is_set: bool) {
    change_extra_bits::<G>(cells, index, |bits, bit| {
        bits.wanted = bits.wanted & !bit | if is_set { bit } else { 0 }
    });
}

/// Whether a cell has to be sent. With `is_cleared` it is compared with a blank screen, and otherwise with what is shown.
pub fn is_changed<G: TextGrid>(cells: &[StoredCell], index: usize, is_cleared: bool) -> bool {
    let cell = get(cells, index);
    let changes_highlight = || {
        let bits = extra_bits::<G>(cells, index);
        bits.wanted != if is_cleared { 0 } else { bits.shown }
    };
    (if is_cleared { cell.wanted_byte() != StoredCell::SPACE } else { cell.is_changed() })
        || (G::HAS_EXTRA_BITS && changes_highlight())
}

/// What is wanted in a cell, and whether it is highlighted.
pub fn wanted<M: Module>(cells: &[StoredCell], index: usize) -> (Content, bool) {
    let cell = get(cells, index);
    if let Some((number, is_inverse)) = cell.entry() {
        return (Content::Entry(number), is_inverse);
    }
    let byte = StoredCell::byte(cell.wanted_byte());
    let top_bit = if M::HAS_INVERSE && !M::Grid::HAS_EXTRA_BITS { byte & TOP_BIT } else { 0 };
    let is_inverse = top_bit != 0
        || (M::Grid::HAS_EXTRA_BITS && extra_bits::<M::Grid>(cells, index).wanted != 0);
    (Content::Symbol(Symbol(byte ^ top_bit)), is_inverse)
}

pub fn set_wanted<G: TextGrid>(
    cells: &mut [StoredCell],
    index: usize,
    content: Content,
    is_inverse: bool,
) {
    let top_bit = if is_inverse && !G::HAS_EXTRA_BITS { TOP_BIT } else { 0 };
    match (cells.get_mut(index), content) {
        (Some(cell), Content::Symbol(symbol)) => cell.want(StoredCell::byte(symbol.0) | top_bit),
        (Some(cell), Content::Entry(number)) => cell.want_entry(number, is_inverse),
        (None, _) => {}
    }
    want_extra_bit::<G>(cells, index, is_inverse);
}

/// Notes that the screen shows what is wanted in a cell.
pub fn mark_sent<G: TextGrid>(cells: &mut [StoredCell], index: usize) {
    cells.get_mut(index).into_iter().for_each(StoredCell::sent);
    change_extra_bits::<G>(cells, index, |bits, bit| {
        bits.shown = bits.shown & !bit | bits.wanted & bit
    });
}

/// Makes every cell want a space with no highlight.
pub fn clear<G: TextGrid>(cells: &mut [StoredCell]) {
    cells.iter_mut().take(G::COUNT).for_each(StoredCell::clear);
    cells.iter_mut().skip(G::COUNT).for_each(|bits| bits.wanted = 0);
}

/// Notes that the screen is blank if `is_blank` is true, and otherwise that it may show anything.
///
/// On a blank screen, the cells that were never written become spaces.
pub fn forget_shown<G: TextGrid>(cells: &mut [StoredCell], is_blank: bool) {
    cells.iter_mut().take(G::COUNT).for_each(|cell| cell.forget_shown(is_blank));
    cells.iter_mut().skip(G::COUNT).for_each(|bits| bits.shown = 0);
}

/// Whether any cell was never written.
pub fn has_untouched<G: TextGrid>(cells: &[StoredCell]) -> bool {
    cells.iter().take(G::COUNT).any(|cell| cell.wanted == StoredCell::UNTOUCHED.wanted)
}

/// Moves the text that is wanted in the first `rows` rows up by one row, and blanks the last of those rows.
pub fn scroll_up<G: TextGrid>(cells: &mut [StoredCell], rows: u8) {
    let end = index::<G>(Point::new(0, rows));
    for index in 0..end {
        let below = Some(index + usize::from(G::CELLS.columns)).filter(|below| *below < end);
        let source = below.map_or(StoredCell::UNTOUCHED, |below| get(cells, below));
        match (cells.get_mut(index), source.entry()) {
            (Some(cell), Some((number, is_inverse))) => cell.want_entry(number, is_inverse),
            (Some(cell), None) if source.wanted == StoredCell::UNTOUCHED.wanted => {
                cell.want(StoredCell::SPACE)
            }
            (Some(cell), None) => cell.want(source.wanted_byte()),
            (None, _) => {}
        }
        let has_bit = |below| G::HAS_EXTRA_BITS && extra_bits::<G>(cells, below).wanted != 0;
        let is_inverse = below.is_some_and(has_bit);
        want_extra_bit::<G>(cells, index, is_inverse);
    }
}
