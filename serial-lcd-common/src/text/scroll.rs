//! Letting a module scroll its own screen, where that is quicker than sending a log's rows again.

use super::grid::TextGrid;
use super::symbol::Symbol;
use crate::module::interface::{Module, ScrollCosts};

/// How many of the `wanted` cells are wrong on a screen that shows `cells`, and blanks after them.
fn changes(wanted: &[u8], cells: &[u8]) -> u16 {
    let cells = cells.iter().chain(core::iter::repeat(&Symbol::SPACE.0));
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

/// Moves `cells` up by one row, and blanks the last. A cell that was never written arrives blank.
pub fn move_up(cells: &mut [u8], columns: u8) {
    for index in 0..cells.len() {
        let below = cells.get(index + usize::from(columns)).copied();
        if let Some(cell) = cells.get_mut(index) {
            *cell =
                below.filter(|symbol| *symbol != Symbol::UNTOUCHED.0).unwrap_or(Symbol::SPACE.0);
        }
    }
}

/// Given the wanted cells and the shown ones, moves the shown ones up if the module should. Returns whether it did.
type Choice = fn(&[u8], &mut [u8]) -> bool;

fn choose<M: Module>(wanted: &[u8], shown: &mut [u8]) -> bool {
    let columns = M::Grid::CELLS.columns;
    // What was on the screen before `resume` has to stay where it is.
    let scrolls = shown.iter().all(|cell| *cell != Symbol::UNTOUCHED.0)
        && M::SCROLL_COSTS.is_some_and(|costs| pays(wanted, shown, columns, costs));
    if scrolls {
        move_up(shown, columns);
    }
    scrolls
}

/// Decides, for a text buffer, when its module scrolls.
#[derive(Clone, Debug)]
pub struct Scroller {
    /// Set only for a scrolling buffer on a module that can scroll, so that no other program links it.
    choose: Option<Choice>,
    /// The text may have moved since scrolling was last turned down. The choice is too slow to make at every step.
    pub is_due: bool,
}

impl Scroller {
    pub const OFF: Self = Self { choose: None, is_due: true };

    pub const fn for_module<M: Module>() -> Self {
        Self { choose: Some(choose::<M>), is_due: true }
    }

    /// Whether the module should scroll by a row now. If so, `shown` has been moved up.
    pub fn scrolls(&mut self, wanted: &[u8], shown: &mut [u8]) -> bool {
        self.is_due = self.is_due && self.choose.is_some_and(|choose| choose(wanted, shown));
        self.is_due
    }
}

/// How a buffer is sent is no part of its value.
impl PartialEq for Scroller {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Scroller {}
