//! Sending a text buffer's changes.
//!
//! The changed cells go in order, round from the module's cursor. Unchanged cells between two are
//! sent again where that is cheaper than moving the cursor, and the screen is cleared first if that is cheaper still.
//! Before all that, a module that can scroll may do so for a log.

use super::buffer::TextBuffer;
use super::cells;
use super::changes::{Changes, Gap, Hole, is_plain};
use super::scroll::scroll_up;
use crate::avr::word_product;
use crate::module::{Buffer, Context, Module, Next, Scroller, Side, TextCosts, TextView};
use crate::proceed;
use crate::units::{Cell, Micros, Point, Step, Symbol, TextGrid};

/// The shortest gap that a move of the cursor crosses as quickly as characters do.
fn gap_to_jump<M: Module>(cx: &Context<M>) -> Gap {
    let TextCosts { character, byte, jump, string, .. } = M::text_costs(cx);
    let Some(character) = character else { return Gap(jump + string) };
    let (mut left, mut gap) = (word_product(byte.0, (jump + string).into()), 1);
    while left > character.max(byte).0 {
        (left, gap) = (left - character.max(byte).0, gap + 1);
    }
    Gap(gap)
}

impl<G: TextGrid> TextBuffer<G> {
    /// Takes note of what happened to the screen without going through the buffer. Returns whether its copy can be trusted.
    fn follow<M: Module>(&mut self, cx: &mut Context<M>) -> bool {
        let size = cx.module.text_size();
        let font = (size.columns ^ G::CELLS.columns, size.rows ^ G::CELLS.rows);
        if core::mem::replace(&mut self.shown_font, font) != font {
            cx.screen.overdraw();
            self.last_sent = Point::ORIGIN;
        }
        let screen = cx.screen;
        // What `resume` kept has to stay, so the cells that were written are sent again instead.
        let has_untouched = || cells::has_untouched::<M>(self.cells.as_ref());
        if screen.is_overdrawn()
            && !(screen.is_kept() && (screen.is_discarded() || has_untouched()))
        {
            return false;
        }
        if !screen.is_tracked() {
            cells::forget_shown::<M>(self.cells.as_mut(), !screen.is_overdrawn());
        }
        cx.screen.take();
        cx.module.cells_to_retry(|index| {
            self.cells.as_mut().get_mut(index).into_iter().for_each(|cell| cell.forget_shown(false))
        });
        true
    }

    fn wanted<M: Module>(&self, at: Point) -> Cell {
        cells::wanted::<M>(self.cells.as_ref(), cells::index::<M>(at))
    }

    fn set_shown<M: Module>(&mut self, at: Point, cell: Cell) {
        cells::set_shown::<M>(self.cells.as_mut(), cells::index::<M>(at), cell);
    }

    /// What it takes to send every change, with the bytes of a clear if the screen `is_cleared`.
    fn cost<M: Module<Grid = G>>(&self, cx: &Context<M>, is_cleared: bool) -> Micros {
        let (limit, mut characters, mut jumps) = (gap_to_jump(cx), 0, 0);
        for gap in Changes::new(self, cx, (), is_cleared) {
            characters += 1;
            if gap < limit {
                characters += u16::from(gap.0);
            } else {
                jumps += 1;
            }
        }
        let TextCosts { byte, character, clear_bytes, jump, string, .. } = M::text_costs(cx);
        let bytes = word_product(jumps, (jump + string).into());
        let bytes = bytes + if is_cleared { clear_bytes.into() } else { 0 };
        match character {
            Some(character) => byte.times(bytes) + character.max(byte).times(characters),
            None => byte.times(bytes + characters),
        }
    }

    /// The next cell to send, and how many after it are worth sending in the same string.
    fn next_run<M: Module<Grid = G>>(
        &self,
        cx: &Context<M>,
        hole: impl Hole,
    ) -> Option<(Point, u8)> {
        let (mut changes, limit) = (Changes::new(self, cx, hole, false), gap_to_jump(cx));
        let cursor = changes.next;
        let first = if changes.next()? < limit { cursor } else { changes.found };
        let mut end = first.x;
        let mut goes_on = M::SENDS_STRINGS;
        while goes_on {
            let is_in_string = is_plain::<M>(self.wanted::<M>(changes.found));
            end = changes.found.x + u8::from(is_in_string);
            goes_on = is_in_string && changes.next().is_some_and(|gap| gap < limit);
        }
        Some((first, (end - first.x).saturating_sub(1)))
    }

    fn send<M: Module>(
        &mut self,
        cx: &mut Context<M>,
        at: Point,
        cell: Cell,
        following: u8,
    ) -> Step {
        proceed!(M::write_cell(cx, at, cell, following));
        self.set_shown::<M>(at, cell);
        Step::DONE
    }

    /// Sends what is wanted in a cell, as the start of a string if any are `following`.
    fn send_wanted<M: Module>(&mut self, cx: &mut Context<M>, at: Point, following: u8) -> Step {
        let (stored, index) = (self.cells.as_mut(), cells::index::<M>(at));
        match (cx.glyph_code(), stored.get_mut(index).filter(|cell| cell.has_entry())) {
            (_, None) => self.send(cx, at, self.wanted::<M>(at), following),
            (Some(code), Some(cell)) => (code.send)(cx, at, cell),
            // A borrowed buffer was written through another driver, which had tables.
            (None, Some(cell)) => {
                let symbol = cx.text_state.or_replacement(Symbol::LACKING);
                let lacking = |(_, is_inverse)| Cell { symbol, is_inverse };
                let wanted = cell.entry().map_or(Cell::BLANK, lacking);
                cells::set_wanted::<M>(stored, index, wanted);
                Step::More
            }
        }
    }

    fn continue_string<M: Module>(&mut self, cx: &mut Context<M>) -> Step {
        let at =
            Point::new(self.last_sent.x + 1 - cx.queue.bytes_expected() as u8, self.last_sent.y);
        // Between two polls, the cell may have become one that a string cannot hold.
        let cell = Some(self.wanted::<M>(at)).filter(|cell| is_plain::<M>(*cell));
        proceed!(self.send(cx, at, cell.unwrap_or(Cell::BLANK), 0));
        Step::More
    }

    /// Has the module move its rows up, if that pays. Returns whether it did.
    fn scroll_module<M: Module>(&mut self, cx: &mut Context<M>) -> bool {
        M::scroll_if(cx, || {
            let (cells, editing) = (self.cells.as_mut(), &mut self.editing);
            editing.ruled_out_scrolling = editing.ruled_out_scrolling
                || !editing
                    .scroller
                    .0
                    .is_some_and(|scroll_up| scroll_up(cells, G::CELLS.rows, Side::Shown));
            !editing.ruled_out_scrolling
        })
    }

    /// Takes note of what happened to the screen, and clears it if its copy cannot be trusted.
    #[inline(always)]
    pub(crate) fn follow_or_clear<M: Module>(&mut self, cx: &mut Context<M>) -> Step {
        if self.follow(cx) {
            return Step::DONE;
        }
        // Text does not cover every pixel, so only a clear is sure to remove what else is there.
        proceed!(M::prepare(cx, Next::Changes));
        cx.clear();
        Step::More
    }

    /// Takes the module's cursor to the buffer's, if it is visible.
    #[inline(always)]
    pub(crate) fn show_cursor<M: Module>(&self, cx: &mut Context<M>) {
        let (Point { x, y }, size) = (self.editing.cursor, cells::size(&cx.module));
        cx.module.follow_buffer_cursor(Point::new(x, y.min(size.rows - 1)));
    }

    /// Takes a step of sending the changes outside `hole`. The step that returns `Done` queues nothing.
    #[inline(always)]
    pub(crate) fn send_changes<M: Module<Grid = G>, H: Hole>(
        &mut self,
        cx: &mut Context<M>,
        hole: H,
    ) -> Step {
        if M::SENDS_STRINGS && cx.queue.is_open() {
            return self.continue_string(cx);
        }
        let Some((at, following)) = self.next_run(cx, hole) else {
            (self.editing.ruled_out_scrolling, self.editing.ruled_out_clearing) = (false, false);
            return Step::DONE;
        };
        proceed!(M::prepare(cx, Next::Changes));
        if !H::EXISTS && M::SCROLL_COSTS.is_some() && self.scroll_module(cx) {
            self.last_sent = Point::ORIGIN;
        } else if !H::EXISTS
            && !core::mem::replace(&mut self.editing.ruled_out_clearing, true)
            && !cells::has_untouched::<M>(self.cells.as_ref())
            && M::text_costs(cx).clear + self.cost(cx, true) < self.cost(cx, false)
        {
            cx.clear();
        } else {
            proceed!(self.send_wanted(cx, at, following));
            self.last_sent = at;
            for _ in 0..following {
                // If the string is abandoned, the rest of it is spaces.
                self.last_sent.x += 1;
                self.set_shown::<M>(self.last_sent, Cell::BLANK);
            }
        }
        Step::More
    }
}

impl<M: Module> Buffer<M> for TextBuffer<M::Grid> {
    fn text(&mut self) -> Option<TextView<'_>> {
        Some(self.view())
    }

    #[inline(always)]
    fn adapt(&mut self, _: bool) {
        if self.editing.scrolls {
            self.editing.scroller = Scroller(Some(scroll_up::<M>));
        }
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        proceed!(self.follow_or_clear(cx));
        proceed!(self.send_changes(cx, ()));
        self.show_cursor(cx);
        Step::DONE
    }
}
