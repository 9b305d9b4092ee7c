//! Sending a text buffer's changes.
//!
//! The changed cells go in order, round from the module's cursor. Unchanged cells between two are
//! sent again where that is cheaper than moving the cursor, and the screen is cleared first if that is cheaper still.
//! Before all that, a module that can scroll may do so for a log.

use super::buffer::TextBuffer;
use super::cells;
use super::changes::{Changes, Gap, Hole};

use crate::avr::word_product;
use crate::module::{Buffer, Context, Module, Next, TextCosts, TextView};
use crate::proceed;
use crate::units::{Micros, Placement, Point, Step, TextGrid};

/// The shortest gap that a move of the cursor crosses as quickly as characters do.
fn gap_to_jump<M: Module>(cx: &Context<M>) -> Gap {
    let TextCosts { character, byte, jump, .. } = M::text_costs(cx);
    let Some(character) = character else { return Gap(jump) };
    let (mut left, mut gap) = (word_product(byte.0, jump.into()), 1);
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
        let has_untouched = || cells::has_untouched::<G>(self.cells.as_ref());
        if screen.is_overdrawn()
            && !(screen.is_kept() && (screen.is_discarded() || has_untouched()))
        {
            return false;
        }
        if !screen.is_tracked() {
            let is_blank = !screen.is_overdrawn();
            cells::forget_shown::<G>(self.cells.as_mut(), is_blank);
            self.ruled_out_clearing |= is_blank;
        }
        cx.screen.take();
        cx.module.mark_stale_cells(self.cells.as_mut());
        true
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
        let TextCosts { byte, character, clear_bytes, jump, .. } = M::text_costs(cx);
        let bytes = word_product(jumps, jump.into());
        let bytes = bytes + if is_cleared { clear_bytes.into() } else { 0 };
        match character {
            Some(character) => byte.times(bytes) + character.max(byte).times(characters),
            None => byte.times(bytes + characters),
        }
    }

    /// The next cell to send, which is an unchanged one if that is the cheapest way to reach a change.
    fn next_cell<M: Module<Grid = G>>(&self, cx: &Context<M>, hole: impl Hole) -> Option<Point> {
        let mut changes = Changes::new(self, cx, hole, false);
        let cursor = changes.next;
        Some(if changes.next()? < gap_to_jump(cx) { cursor } else { changes.found })
    }

    /// Has the module scroll or clear, if that makes the rest of the flush quicker by more than it takes. Returns whether it did.
    fn take_shortcut<M: Module<Grid = G>>(&mut self, cx: &mut Context<M>) -> bool {
        if self.editing.may_scroll_module && M::scroll(cx, self.cells.as_mut()) {
            self.last_sent = Point::ORIGIN;
            return true;
        }
        self.editing.may_scroll_module = false;
        let clears = !core::mem::replace(&mut self.ruled_out_clearing, true)
            && !cells::has_untouched::<G>(self.cells.as_ref())
            && M::text_costs(cx).clear + self.cost(cx, true) < self.cost(cx, false);
        if clears {
            cx.clear();
        }
        clears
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
        let mut step = Step::DONE;
        while let Some(at) = self.next_cell(cx, hole) {
            proceed!(M::prepare(cx, Next::Changes));
            if !H::EXISTS && self.take_shortcut(cx) {
                return Step::More;
            }
            let index = cells::index::<G>(at);
            let (content, is_inverse) = cells::wanted::<M>(self.cells.as_ref(), index);
            M::aim(cx, at);
            let placement = cx.put(content, is_inverse);
            if placement != Placement::Again {
                cells::mark_sent::<G>(self.cells.as_mut(), index);
                self.last_sent = at;
            }
            if placement != Placement::Extendable {
                return Step::More;
            }
            step = Step::More;
        }
        self.ruled_out_clearing = false;
        self.editing.may_scroll_module = self.editing.scroller.is_some();
        step
    }
}

impl<M: Module> Buffer<M> for TextBuffer<M::Grid> {
    fn text(&mut self) -> Option<TextView<'_>> {
        Some(self.view())
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        proceed!(self.follow_or_clear(cx));
        proceed!(self.send_changes(cx, ()));
        self.show_cursor(cx);
        Step::DONE
    }
}
