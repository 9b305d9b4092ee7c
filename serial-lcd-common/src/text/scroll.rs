//! Letting a module scroll its own screen, where that is quicker than sending a log's rows again.

use super::symbol::Symbol;
use crate::module::interface::TextCosts;
use crate::wire::units::Micros;

/// A text buffer's cells, and what it takes to change the screen.
pub struct Choice<'a> {
    pub wanted: &'a [u8],
    pub shown: &'a mut [u8],
    pub columns: u8,
    pub costs: TextCosts,
    /// Moving the screen up by one row.
    pub scroll: Micros,
}

impl Choice<'_> {
    /// About what it takes to put the screen right once it shows `cells`, and blanks after them.
    fn patching(&self, cells: &[u8]) -> Micros {
        let cells = cells.iter().chain(core::iter::repeat(&Symbol::SPACE.0));
        let changed = self.wanted.iter().zip(cells).filter(|(wanted, shown)| wanted != shown);
        self.costs.character.times(changed.count() as u16)
    }

    /// Whether scrolling by some rows beats both patching and clearing.
    fn pays(&self) -> bool {
        let to_beat = self.patching(self.shown).min(self.costs.clear + self.patching(&[]));
        let (mut left, mut scrolling) = (&*self.shown, self.scroll);
        while scrolling < to_beat
            && let Some(rest) = left.get(self.columns.into()..)
        {
            if scrolling + self.patching(rest) < to_beat {
                return true;
            }
            (left, scrolling) = (rest, scrolling + self.scroll);
        }
        false
    }

    /// Moves `shown` up by one row if the module should do so, and returns whether it did.
    fn scroll_if_it_pays(&mut self) -> bool {
        // What was on the screen before `resume` has to stay where it is.
        let scrolls = self.shown.iter().all(|cell| *cell != Symbol::UNTOUCHED.0) && self.pays();
        for index in (0..self.shown.len()).take_while(|_| scrolls) {
            let below = self.shown.get(index + usize::from(self.columns)).copied();
            if let Some(cell) = self.shown.get_mut(index) {
                *cell = below.unwrap_or(Symbol::SPACE.0);
            }
        }
        scrolls
    }
}

/// Decides, for a text buffer, when its module scrolls.
#[derive(Clone, Debug)]
pub struct Scroller {
    /// Set only for a scrolling buffer on a module that can scroll, so that no other program links it.
    choose: Option<fn(&mut Choice<'_>) -> bool>,
    /// The text may have moved since scrolling was last turned down. The choice is too slow to make at every step.
    pub is_due: bool,
}

impl Scroller {
    pub const OFF: Self = Self { choose: None, is_due: true };
    pub const ON: Self = Self { choose: Some(|choice| choice.scroll_if_it_pays()), is_due: true };

    /// Whether the module should scroll by a row now. If so, the copy of the screen has been moved.
    pub fn scrolls(&mut self, mut choice: Choice<'_>) -> bool {
        self.is_due = self.choose.is_some_and(|choose| choose(&mut choice));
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
