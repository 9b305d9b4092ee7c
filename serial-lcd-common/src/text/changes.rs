//! Finding a text buffer's changed cells in the order in which they are sent, and the time that sending them takes.

use super::buffer::TextBuffer;
use super::cells;
use crate::context::Context;
use crate::module::{Module, TextCosts, TextGrid};
use crate::units::{Brief, Content, Micros, Point, Symbol, TextSize};

/// The cost of reaching a cell by sending the cells before it, when only a move of the cursor can reach it.
const ENDLESS: Brief = Brief(u16::MAX);

/// The cells that the text must leave alone: none, or the cells under a canvas.
pub trait Hole: Copy {
    /// Whether there are any such cells. If so, the screen must not be cleared or scrolled.
    const EXISTS: bool;

    fn covers(self, cell: Point) -> bool;
}

impl Hole for () {
    const EXISTS: bool = false;

    fn covers(self, _: Point) -> bool {
        false
    }
}

/// What a walk round the screen is to find out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The next cell to send. The walk ends at the first change.
    NextCell,
    /// The time that all the changes take.
    PatchTime,
    /// The time that the whole text takes, on a screen that has been cleared.
    RedrawTime,
}

impl<G: TextGrid> TextBuffer<G> {
    /// Goes once round the screen, from the module's cursor or, if that is not known, from after the last cell that was
    /// sent. Returns the next cell to send or a time, as `goal` asks.
    ///
    /// The next cell to send is an unchanged cell if sending all the cells up to a change is quicker than moving the cursor.
    pub(super) fn walk<M: Module<Grid = G>>(
        &self,
        cx: &Context<M>,
        hole: impl Hole,
        goal: Goal,
    ) -> (Option<Point>, Micros) {
        let (size, stored, is_cleared) =
            (cells::size(&cx.module), self.cells.as_ref(), goal == Goal::RedrawTime);
        let TextCosts { character, opening, jump, wraps, .. } = M::text_costs(cx);
        let cursor = if is_cleared { Some(Point::ORIGIN) } else { cx.module.module_cell() };
        // In a small font the cursor may be in a cell that the buffer lacks. `gap` is the time to reach `at` without a move.
        let (start, mut gap) = match cursor.filter(|at| at.x < size.columns && at.y < size.rows) {
            Some(cursor) => (cursor, opening),
            None => (after(self.last_sent, size), ENDLESS),
        };
        let (mut at, mut time) = (start, Micros::ZERO);
        loop {
            let index = cells::index::<G>(at);
            if hole.covers(at) {
                gap = ENDLESS;
            } else if cells::is_changed::<G>(stored, index, is_cleared) {
                if goal == Goal::NextCell {
                    return (Some(if gap < jump { start } else { at }), time);
                }
                (time, gap) = (time + Micros(gap.min(jump).plus(character).0.into()), Brief(0));
            } else if character < jump && is_plain::<M>(cells::wanted::<M>(stored, index).0) {
                gap = gap.plus(character);
            } else {
                gap = ENDLESS;
            }
            at = after(at, size);
            if at == start {
                return (None, time);
            } else if at.x == 0 && !wraps {
                gap = ENDLESS;
            }
        }
    }
}

/// Whether `content` can be sent as one plain character.
fn is_plain<M: Module>(content: Content) -> bool {
    matches!(content, Content::Symbol(symbol) if symbol != Symbol::UNTOUCHED && M::is_in_font(symbol))
}

/// The cell after `cell` in reading order. The first cell follows the last.
fn after(Point { x, y }: Point, size: TextSize) -> Point {
    match (x + 1 < size.columns, y + 1 < size.rows) {
        (true, _) if y < size.rows => Point::new(x + 1, y),
        (false, true) => Point::new(0, y + 1),
        _ => Point::ORIGIN,
    }
}
