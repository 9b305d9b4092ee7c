//! Scrolling a log, and letting the module do so too where that is quicker than sending the rows again.

use super::cells;
use crate::module::{Module, ScrollCosts};
use crate::units::{Cell, Point, Symbol, TextGrid};

/// How many of the `wanted` cells are wrong on a screen that shows `cells`, and blanks after them.
fn changes(wanted: &[u8], cells: &[u8]) -> u16 {
    let cells = cells.iter().chain(core::iter::repeat(&const { cells::stored(Symbol::SPACE.0) }));
    wanted.iter().zip(cells).filter(|(wanted, shown)| wanted != shown).count() as u16
}

/// Whether scrolling by some rows beats both patching and clearing.
fn pays(wanted: &[u8], mut shown: &[u8], columns: u8, costs: ScrollCosts) -> bool {
    let to_beat = changes(wanted, shown).min(costs.clear + changes(wanted, &[]));
    let mut scrolling = costs.scroll;
    while scrolling < to_beat
        && let Some(rest) = shown.get(columns.into()..)
    {
        if scrolling + changes(wanted, rest) < to_beat {
            return true;
        }
        (shown, scrolling) = (rest, scrolling + costs.scroll);
    }
    false
}

/// Moves the first `rows` of `cells` up by one, and blanks the last of them. A cell that was never written arrives blank.
///
/// Given the cells that are `wanted`, it does so only if that pays on the module. Returns whether it did.
pub fn scroll_up<M: Module>(cells: &mut [u8], rows: u8, wanted: Option<&[u8]>) -> bool {
    let columns = M::Grid::CELLS.columns;
    // What was on the screen before `resume` has to stay where it is.
    if let (Some(wanted), Some(costs)) = (wanted, M::SCROLL_COSTS)
        && (cells::has_untouched::<M>(cells) || !pays(wanted, cells, columns, costs))
    {
        return false;
    }
    let end = cells::index::<M>(Point::new(0, rows));
    for index in 0..end {
        let below = index + usize::from(columns);
        let cell = Some(cells::load::<M>(cells, below))
            .filter(|cell| below < end && cell.symbol != Symbol::UNTOUCHED);
        cells::store::<M>(cells, index, cell.unwrap_or(Cell::BLANK));
    }
    true
}
