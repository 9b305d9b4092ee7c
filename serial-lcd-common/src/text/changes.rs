//! Finding the cells that differ, in the order in which they are sent.

use super::buffer::TextBuffer;
use super::cells;
use crate::avr::product;
use crate::module::{Context, Module};
use crate::units::{Content, Point, Symbol, TextSize};

/// What it takes to reach a cell without moving the cursor, in characters sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap(pub u8);

impl Gap {
    /// Only a move of the cursor gets there.
    const ENDLESS: Self = Self(u8::MAX);
}

/// The cells that are not the text's to send: none, or those under a canvas.
pub trait Hole: Copy {
    /// Whether there are any, so that the screen must not be cleared or scrolled.
    const EXISTS: bool;

    fn covers(self, cell: Point) -> bool;
}

impl Hole for () {
    const EXISTS: bool = false;

    fn covers(self, _: Point) -> bool {
        false
    }
}

/// Goes once round the screen, and gives the gap before each cell that has to be sent.
pub struct Changes<'a, M: Module, H> {
    buffer: &'a TextBuffer<M::Grid>,
    cx: &'a Context<M>,
    hole: H,
    /// The buffer is compared with a blank screen, and not with the one shown.
    is_cleared: bool,
    /// The last cell that was found.
    pub found: Point,
    pub next: Point,
    gap: Gap,
    cells_left: u16,
}

impl<'a, M: Module, H> Changes<'a, M, H> {
    /// Starts at the module's cursor or, if that is not known, after the last cell that was sent.
    pub fn new(
        buffer: &'a TextBuffer<M::Grid>,
        cx: &'a Context<M>,
        hole: H,
        is_cleared: bool,
    ) -> Self {
        let size = cells::size(&cx.module);
        let cursor = if is_cleared { Some(Point::ORIGIN) } else { cx.module.module_cell() };
        // A small font has cells that the buffer lacks.
        let (next, gap) = match cursor.filter(|at| at.x < size.columns && at.y < size.rows) {
            Some(cursor) => (cursor, Gap(M::text_costs(cx).opening)),
            None => (after(buffer.last_sent, size), Gap::ENDLESS),
        };
        let cells_left = product(size.columns, size.rows);
        Self { buffer, cx, hole, is_cleared, found: next, next, gap, cells_left }
    }
}

impl<M: Module, H: Hole> Iterator for Changes<'_, M, H> {
    type Item = Gap;

    fn next(&mut self) -> Option<Gap> {
        loop {
            self.cells_left = self.cells_left.checked_sub(1)?;
            self.found = self.next;
            self.next = after(self.found, cells::size(&self.cx.module));
            if self.hole.covers(self.found) {
                self.gap = Gap::ENDLESS;
                continue;
            }
            let (stored, index) = (self.buffer.cells.as_ref(), cells::index::<M::Grid>(self.found));
            let is_plain = is_plain::<M>(cells::wanted::<M>(stored, index).0);
            let is_changed = cells::is_changed::<M::Grid>(stored, index, self.is_cleared);
            let gap = self.gap;
            self.gap = match is_changed {
                _ if self.next.x == 0 && !M::text_costs(self.cx).wraps => Gap::ENDLESS,
                true => Gap(0),
                false if is_plain => Gap(gap.0.saturating_add(1)),
                false => Gap::ENDLESS,
            };
            if is_changed {
                return Some(gap);
            }
        }
    }
}

/// Whether the cell can be sent as one plain character.
fn is_plain<M: Module>(content: Content) -> bool {
    matches!(content, Content::Symbol(symbol) if symbol != Symbol::UNTOUCHED && M::is_in_font(symbol))
}

/// The cell after `cell`, which after the last is the first.
fn after(Point { x, y }: Point, size: TextSize) -> Point {
    match (x + 1 < size.columns, y + 1 < size.rows) {
        (true, _) => Point::new(x + 1, y),
        (false, true) => Point::new(0, y + 1),
        (false, false) => Point::ORIGIN,
    }
}
