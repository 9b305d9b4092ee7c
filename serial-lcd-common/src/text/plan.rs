//! Sending a text buffer's changes.
//!
//! The changed cells go in order, round from the module's cursor. Unchanged cells between two are
//! sent again where that is cheaper than moving the cursor, and the screen is cleared first if that is cheaper still.
//! Before all that, a module that can scroll may do so for a log.

use super::buffer::TextBuffer;
use super::cells;
use super::scroll::Choice;
use crate::avr::product;
use crate::module::buffer::{Buffer, TextEditor};
use crate::module::context::Context;
use crate::module::interface::{Module, TextCosts};
use crate::module::screen_state::ScreenState;
use crate::proceed;
use crate::units::geometry::Point;
use crate::units::grid::{TextGrid, TextSize};
use crate::units::step::Step;
use crate::units::symbol::{Cell, Symbol};
use crate::units::time::Micros;

/// A buffer against the screen, or against a blank one.
struct Comparison<'a, M: Module> {
    buffer: &'a TextBuffer<M::Grid>,
    cx: &'a Context<M>,
    costs: TextCosts,
    size: TextSize,
    cleared: bool,
}

impl<'a, M: Module> Comparison<'a, M> {
    fn new(buffer: &'a TextBuffer<M::Grid>, cx: &'a Context<M>, cleared: bool) -> Self {
        Self {
            buffer,
            cx,
            costs: M::text_costs(cx),
            size: TextBuffer::<M::Grid>::fit(cx.module.text_size()),
            cleared,
        }
    }

    fn wanted(&self, at: Point) -> Cell {
        let cell = cells::load::<M>(self.buffer.wanted.as_ref(), cells::index::<M>(at));
        Cell { symbol: self.cx.text_state.or_replacement(cell.symbol), ..cell }
    }

    fn is_changed(&self, at: Point) -> bool {
        let shown = if self.cleared {
            Cell::BLANK
        } else {
            cells::load::<M>(self.buffer.shown.as_ref(), cells::index::<M>(at))
        };
        shown_as(self.cx, self.wanted(at)) != shown
    }

    /// Whether the cell can be sent as one plain character.
    fn is_plain(&self, at: Point) -> bool {
        let symbol = self.wanted(at).symbol;
        symbol != Symbol::UNTOUCHED && M::is_in_font(symbol)
    }

    /// The module's cursor, if it is known and in a cell of the buffer. A small font has more cells.
    fn cursor(&self) -> Option<Point> {
        self.cx.module.module_cell().filter(|at| at.x < self.size.columns && at.y < self.size.rows)
    }

    /// Every cell once, from `start` round to the one before it.
    fn cells_from(&self, start: Point) -> impl Iterator<Item = Point> + use<M> {
        let size = self.size;
        let cells = core::iter::successors(Some(start), move |cell| Some(after(*cell, size)));
        cells.take(product(size.columns, size.rows).into())
    }

    /// What it costs to reach the next changed cell from `cell` by sending plain cells, if that is under `limit`.
    fn bridge(&self, mut cell: Point, limit: Micros) -> Option<Micros> {
        let mut cost = Micros::ZERO;
        while !self.is_changed(cell) {
            cost = cost + self.costs.character.max(Micros(1));
            let next = after(cell, self.size);
            if cost >= limit || !self.is_plain(cell) || (next.x == 0 && !self.costs.wraps) {
                return None;
            }
            cell = next;
        }
        Some(cost)
    }

    /// The next cell to send, given the module's cursor, and the cell to search from if that is not known.
    fn next(&self, cursor: Option<Point>, otherwise: Point) -> Option<Point> {
        let changed =
            self.cells_from(cursor.unwrap_or(otherwise)).find(|cell| self.is_changed(*cell))?;
        Some(
            cursor
                .filter(|cursor| self.bridge(*cursor, self.costs.jump).is_some())
                .unwrap_or(changed),
        )
    }

    /// How many cells after `first` are worth sending in the same string.
    fn string_after(&self, first: Point) -> u8 {
        let limit = self.costs.jump + self.costs.string;
        let joins = |x| {
            let cell = Point::new(x, first.y);
            self.is_plain(first) && self.is_plain(cell) && self.bridge(cell, limit).is_some()
        };
        (first.x + 1..self.size.columns).take_while(|x| joins(*x)).count() as u8
    }

    /// The cost of sending every change, with the module's cursor at `cursor`.
    fn cost(&self, cursor: Option<Point>) -> Micros {
        let TextCosts { character, string, jump, wraps, .. } = self.costs;
        // What it would cost to go on to the present cell without moving the cursor.
        let mut going_on = cursor.map_or(Micros(u32::MAX), |_| string);
        let mut total = Micros::ZERO;
        for cell in self.cells_from(cursor.unwrap_or_default()) {
            if self.is_changed(cell) {
                total = total + going_on.min(jump + string) + character;
                going_on = Micros::ZERO;
            } else {
                going_on = going_on + character;
            }
            if cell.x + 1 == self.size.columns && !wraps {
                going_on = Micros(u32::MAX);
            }
        }
        total
    }
}

fn shown_as<M: Module>(cx: &Context<M>, cell: Cell) -> Cell {
    Cell { symbol: M::shown_as(cx, cell.symbol), ..cell }
}

/// The cell after `cell`, which after the last is the first.
fn after(Point { x, y }: Point, size: TextSize) -> Point {
    match (x + 1 < size.columns, y + 1 < size.rows) {
        (true, _) => Point::new(x + 1, y),
        (false, true) => Point::new(0, y + 1),
        (false, false) => Point::ORIGIN,
    }
}

impl<G: TextGrid> TextBuffer<G> {
    /// Takes note of what happened to the screen without going through the buffer. Returns whether `shown` can be trusted.
    fn follow<M: Module>(&mut self, screen: &mut ScreenState, size: TextSize) -> bool {
        if core::mem::replace(&mut self.shown_size, size) != size {
            screen.overdraw();
            self.last_sent = Point::ORIGIN;
        }
        if screen.is_overdrawn() {
            // What `resume` kept has to stay, so the cells that were written are sent again instead.
            if !(screen.is_kept() && (screen.is_discarded() || self.has_untouched_cells())) {
                return false;
            }
            cells::fill::<M>(self.shown.as_mut(), Symbol::UNTOUCHED);
        } else if screen.is_lost() {
            cells::fill::<M>(self.shown.as_mut(), Symbol::SPACE);
            cells::untouched::<M>(self.wanted.as_mut()).for_each(|cell| *cell = Symbol::SPACE.0);
        }
        screen.take();
        true
    }

    fn has_untouched_cells(&self) -> bool {
        self.wanted.as_ref().iter().take(G::COUNT).any(|cell| *cell == Symbol::UNTOUCHED.0)
    }

    fn set_shown<M: Module>(&mut self, at: Point, cell: Cell) {
        cells::store::<M>(self.shown.as_mut(), cells::index::<M>(at), cell);
    }

    fn continue_string<M: Module<Grid = G>>(&mut self, cx: &mut Context<M>) -> Step {
        let cell =
            Point::new(self.last_sent.x + 1 - cx.link.bytes_expected() as u8, self.last_sent.y);
        let comparison = Comparison::new(self, cx, false);
        // Between two polls, the cell may have become one that a string cannot hold.
        let symbol = if comparison.is_plain(cell) { comparison.wanted(cell) } else { Cell::BLANK };
        proceed!(M::write_cell(cx, cell, symbol, 0));
        self.set_shown::<M>(cell, symbol);
        Step::More
    }

    fn is_cheaper_to_clear<M: Module<Grid = G>>(&self, cx: &Context<M>) -> bool {
        let (now, blank) = (Comparison::new(self, cx, false), Comparison::new(self, cx, true));
        !self.has_untouched_cells()
            && now.costs.clear + blank.cost(Some(Point::ORIGIN)) < now.cost(now.cursor())
    }
}

impl<M: Module> Buffer<M> for TextBuffer<M::Grid> {
    const TEXT_EDITOR: Option<TextEditor<M, Self>> =
        Some(|buffer, module, edit| buffer.editor(module).apply(edit));

    #[inline(always)]
    fn attach(&mut self) {
        if M::SCROLL_COSTS.is_some() && self.scrolls {
            self.scroll_choice = Choice::for_module::<M>();
        }
    }

    fn owns_open_command(&self, cx: &Context<M>) -> bool {
        M::SENDS_STRINGS && cx.screen.is_tracked()
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        let size = Self::fit(cx.module.text_size());
        // Text does not cover every pixel, so only a clear is sure to remove what else is there.
        if !self.follow::<M>(&mut cx.screen, cx.module.text_size()) {
            proceed!(M::wake(cx));
            cx.clear();
            return Step::More;
        }
        if M::SENDS_STRINGS && cx.link.is_open() {
            return self.continue_string(cx);
        }
        let comparison = Comparison::new(self, cx, false);
        let Some(cell) = comparison.next(comparison.cursor(), after(self.last_sent, size)) else {
            self.considered_clearing = false;
            self.may_scroll |= M::SCROLL_COSTS.is_some();
            M::show_cursor(cx, Point::new(self.cursor.x, self.cursor.y.min(size.rows - 1)));
            return Step::DONE;
        };
        let symbol = comparison.wanted(cell);
        let following = if M::SENDS_STRINGS { comparison.string_after(cell) } else { 0 };
        proceed!(M::wake(cx));
        let pays = || {
            self.may_scroll = self.may_scroll
                && self.scroll_choice.scrolls(self.wanted.as_ref(), self.shown.as_mut());
            self.may_scroll
        };
        if M::SCROLL_COSTS.is_some() && M::scroll_if(cx, pays) {
            self.last_sent = Point::ORIGIN;
            return Step::More;
        }
        if !core::mem::replace(&mut self.considered_clearing, true) && self.is_cheaper_to_clear(cx)
        {
            cx.clear();
            return Step::More;
        }
        proceed!(M::write_cell(cx, cell, symbol, following));
        self.set_shown::<M>(cell, shown_as(cx, symbol));
        self.last_sent = cell;
        for _ in 0..following {
            // If the string is abandoned, the rest of it is spaces.
            self.last_sent.x += 1;
            self.set_shown::<M>(self.last_sent, Cell::BLANK);
        }
        Step::More
    }
}
