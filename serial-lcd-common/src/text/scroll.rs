//! Scrolling a log, and letting the module do so too where that is quicker than sending the rows again.

use super::cells;
use crate::module::{Module, ScrollCosts, Side};
use crate::units::{Cell, Point, StoredCell, Symbol, TextGrid};

/// How many `cells` are wrong on a screen that shows what those of `screen` do, and blanks after them.
fn changes(cells: &[StoredCell], screen: &[StoredCell]) -> u16 {
    let shown = screen.iter().map(|cell| cell.shown).chain(core::iter::repeat(StoredCell::SPACE));
    cells.iter().zip(shown).filter(|(cell, shown)| cell.wanted != *shown).count() as u16
}

/// Whether scrolling by some rows beats both patching and clearing.
fn pays(cells: &[StoredCell], columns: u8, costs: ScrollCosts) -> bool {
    let to_beat = changes(cells, cells).min(costs.clear + changes(cells, &[]));
    let (mut screen, mut scrolling) = (cells, costs.scroll);
    while scrolling < to_beat
        && let Some(rest) = screen.get(columns.into()..)
    {
        if scrolling + changes(cells, rest) < to_beat {
            return true;
        }
        (screen, scrolling) = (rest, scrolling + costs.scroll);
    }
    false
}

/// Gives a cell what the one `below` it wants, or a blank if that is nothing.
fn move_wanted<M: Module>(cells: &mut [StoredCell], index: usize, below: usize) {
    let (stored, wanted) = (cells::get(cells, below), cells::wanted::<M>(cells, below));
    if let (Some((number, is_inverse)), Some(cell)) = (stored.entry(), cells.get_mut(index)) {
        return cell.want_entry(number, is_inverse);
    }
    let is_blank = stored.has_entry() || wanted.symbol == Symbol::UNTOUCHED;
    cells::set_wanted::<M>(cells, index, if is_blank { Cell::BLANK } else { wanted });
}

/// Moves the first `rows` of one `side` up by one, and blanks the last of them. Returns whether it did.
///
/// The side that is shown moves only if that pays on the module.
pub fn scroll_up<M: Module>(cells: &mut [StoredCell], rows: u8, side: Side) -> bool {
    let columns = M::Grid::CELLS.columns;
    let costs = M::SCROLL_COSTS.filter(|_| side == Side::Shown);
    // What `resume` kept has to stay where it is, and a cell with an entry may not know what it shows.
    let is_fixed =
        |cell: &StoredCell| cell.shown == StoredCell::UNTOUCHED.shown || cell.has_entry();
    if costs.is_some_and(|costs| cells.iter().any(is_fixed) || !pays(cells, columns, costs)) {
        return false;
    }
    let end = cells::index::<M>(Point::new(0, rows));
    for index in 0..end {
        let below = index + usize::from(columns);
        if costs.is_some() {
            let shown = cells.get(below).map_or(StoredCell::SPACE, |cell| cell.shown);
            cells.get_mut(index).into_iter().for_each(|cell| cell.shown = shown);
        } else if below < end {
            move_wanted::<M>(cells, index, below);
        } else {
            cells::set_wanted::<M>(cells, index, Cell::BLANK);
        }
    }
    true
}
