//! Letting a module scroll its own screen, where that is quicker than sending a log's rows again.

use super::cells;
use crate::module::interface::{Module, ScrollCosts};
use crate::units::grid::{TextGrid, TextSize};
use crate::units::symbol::Symbol;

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

fn choose<M: Module>(wanted: &[u8], shown: &mut [u8]) -> bool {
    let TextSize { columns, rows } = M::Grid::CELLS;
    // What was on the screen before `resume` has to stay where it is.
    let scrolls = cells::untouched::<M>(shown).next().is_none()
        && M::SCROLL_COSTS.is_some_and(|costs| pays(wanted, shown, columns, costs));
    if scrolls {
        cells::move_up::<M>(shown, rows);
    }
    scrolls
}

/// Decides, for a text buffer, when its module scrolls.
///
/// It is set only for a scrolling buffer on a module that can scroll, so that no other program links it.
#[derive(Clone, Copy, Debug)]
pub struct Choice(Option<Chooser>);

type Chooser = fn(&[u8], &mut [u8]) -> bool;

impl Choice {
    pub const NEVER: Self = Self(None);

    pub const fn for_module<M: Module>() -> Self {
        Self(Some(choose::<M>))
    }

    /// Whether the module should scroll by a row now. If so, `shown` has been moved up.
    pub fn scrolls(self, wanted: &[u8], shown: &mut [u8]) -> bool {
        self.0.is_some_and(|choose| choose(wanted, shown))
    }
}

/// How a buffer is sent is no part of its value.
impl PartialEq for Choice {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Choice {}
