//! Sending a text buffer's changes.
//!
//! The changed cells are sent in reading order, going round the screen from the module's cursor. Unchanged cells between two
//! changes are sent again where that is cheaper than moving the cursor, and the screen is cleared first if that is cheaper
//! still. For a scrolling buffer, a module that can scroll may do so before anything else is sent.

use super::buffer::TextBuffer;
use super::cells;
use super::changes::{Goal, Hole};
use crate::buffer::{Buffer, TextView};
use crate::context::{Context, Placement, Step};
use crate::module::{Module, Next, TextGrid};
use crate::proceed;
use crate::units::Point;

impl<G: TextGrid> TextBuffer<G> {
    /// Takes note of whatever changed the screen without going through the buffer. Returns whether the buffer's copy of the
    /// screen can be trusted.
    fn follow<M: Module>(&mut self, cx: &mut Context<M>) -> bool {
        let size = cx.module.text_size();
        let font = (G::CELLS.columns + G::CELLS.rows).wrapping_sub(size.columns + size.rows);
        if core::mem::replace(&mut self.shown_font, font) != font {
            cx.screen.overdraw();
            self.last_sent = Point::ORIGIN;
        }
        let screen = cx.screen;
        // Only a screen that `resume` kept has cells that were never written. A clear would erase what those cells show.
        let has_untouched = screen.is_kept() && cells::has_untouched::<G>(self.cells.as_ref());
        let has_just_resumed = screen.is_kept() && screen.is_discarded();
        if screen.is_overdrawn() && !has_untouched && !has_just_resumed {
            return false;
        }
        self.ruled_out_clearing |= has_untouched;
        if !screen.is_tracked() {
            let is_blank = !screen.is_overdrawn();
            cells::forget_shown::<G>(self.cells.as_mut(), is_blank);
            self.ruled_out_clearing |= is_blank;
        }
        cx.screen.take();
        cx.module.mark_stale_cells(self.cells.as_mut());
        true
    }

    /// Has the module scroll or clear, if that saves the rest of the flush more time than it takes. Returns
    /// whether it did either.
    fn take_shortcut<M: Module<Grid = G>>(&mut self, cx: &mut Context<M>) -> bool {
        if self.editing.may_scroll_module && M::scroll(cx, self.cells.as_mut()) {
            self.last_sent = Point::ORIGIN;
            return true;
        }
        self.editing.may_scroll_module = false;
        let clears = !core::mem::replace(&mut self.ruled_out_clearing, true)
            && M::text_costs(cx).clear + self.walk(cx, (), Goal::RedrawTime).1
                < self.walk(cx, (), Goal::PatchTime).1;
        if clears {
            cx.clear();
        }
        clears
    }

    /// Takes note of what happened to the screen, and clears the screen if the buffer's copy cannot be trusted.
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

    /// Takes the module's cursor to the buffer's cursor, if the module's cursor is visible.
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
        while let Some(at) = self.walk(cx, hole, Goal::NextCell).0 {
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
