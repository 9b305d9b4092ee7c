//! Flushing a pair of frames: the steps of a pass, and its choice between patching, clearing first and one whole bitmap.

use super::{Frame, Frames, GraphicModule, Pass, Phase, Transfer};
use crate::buffer::Buffer;
use crate::context::{Context, ScreenState, Step};
use crate::module::Next;
use crate::proceed;
use crate::units::{Micros, Point, Size, Stroke};
use crate::wire::Effort;

impl<S: Size> Frames<S> {
    /// The whole picture.
    pub(crate) const WHOLE: Stroke =
        Stroke::block(Point::ORIGIN, Point::new(S::WIDTH - 1, S::HEIGHT - 1));

    /// Opens a bitmap for the block `area`, whose bytes the next steps queue.
    #[doc(hidden)]
    pub fn send_bitmap<M: GraphicModule>(&mut self, cx: &mut Context<M>, area: Stroke) {
        M::open_bitmap(cx, self.on_screen(area));
        self.pass.transfer = Transfer { area, next: area.from, bytes_left: area.bitmap_bytes() };
        // If the bitmap is abandoned, its remaining bytes are blank.
        self.set_shown(area, 0);
        cx.link.spend(Effort(area.bitmap_bytes() / 4));
    }

    /// Notes that the screen shows the pattern `pixels` repeated down each column of `area`, with bit 0
    /// at the area's top edge.
    #[inline] // Passing the area in a call would link `memcpy` on a Cortex-M0+.
    #[doc(hidden)]
    pub fn set_shown(&mut self, area: Stroke, pixels: u8) {
        let pixels = pixels.rotate_left(area.from.y.into());
        for band in area.bands() {
            let rows = area.rows_in(band);
            let start = Frame::<S>::index(area.from.x, band);
            let columns = self.shown.bytes_mut().iter_mut().skip(start).take(area.width().into());
            columns.for_each(|byte| *byte = *byte & !rows | pixels & rows);
            if area.width() == S::WIDTH && rows == 0xFF {
                self.unknown_bands &= !(1 << (band % 16));
            }
        }
    }

    fn continue_bitmap<M: GraphicModule>(&mut self, cx: &mut Context<M>) {
        let Transfer { area, next, bytes_left } = &mut self.pass.transfer;
        M::feed(cx, || {
            let rows = 0xFF >> 7_u8.saturating_sub(area.to.y.wrapping_sub(next.y));
            let pixels = self.wanted.column(*next) & rows;
            self.shown.add_column(*next, pixels);
            *next = if next.x == area.to.x {
                Point::new(area.from.x, next.y + 8)
            } else {
                Point::new(next.x + 1, next.y)
            };
            Some(pixels)
        });
        *bytes_left = cx.queue.bytes_expected();
        cx.link.spend(Effort(60));
    }

    /// Adds the next band to the estimate of patching or, if `cleared` is true, to the estimate of
    /// drawing on a cleared screen.
    fn estimate<M: GraphicModule>(&mut self, cx: &mut Context<M>, cleared: bool) {
        let band = self.band(self.pass.band, cleared);
        let mut effort = u16::from(S::WIDTH) / 4;
        if band.first_change(0).is_some() {
            effort *= 16;
            let cost = if S::IS_SCREEN { M::band_cost(cx, band) } else { Micros::ZERO };
            if cleared {
                self.pass.redraw_cost = self.pass.redraw_cost + cost;
            } else {
                self.pass.patch_cost = self.pass.patch_cost + cost;
                self.pass.changed_bands |= 1 << (self.pass.band % 16);
            }
        }
        cx.link.spend(Effort(effort));
        self.pass.band += 1;
    }

    /// Takes a step towards the choice between patching, clearing first and one whole bitmap. The step that chooses also
    /// queues the clear or opens the bitmap.
    ///
    /// A canvas is always patched, as a clear or a whole bitmap would erase the text round it.
    fn choose<M: GraphicModule>(&mut self, cx: &mut Context<M>) {
        let (patch, whole) =
            (self.pass.patch_cost, M::whole_bitmap_cost(cx).unwrap_or(Micros(u32::MAX)));
        // Clearing in pass after pass would keep taking the steady parts of the picture off the screen.
        let to_beat = if self.pass.follows_on { Micros(patch.0 / 2) } else { patch };
        let clear_may_win =
            S::IS_SCREEN && M::cost_after_clear(cx, self.pass.redraw_cost) < to_beat.min(whole);
        let has_more_bands = self.pass.band < Frame::<S>::BANDS;
        match self.pass.phase {
            Phase::EstimatingPatch if has_more_bands => return self.estimate(cx, false),
            Phase::EstimatingPatch if clear_may_win => {
                return (self.pass.phase, self.pass.band) = (Phase::EstimatingRedraw, 0);
            }
            _ if clear_may_win && has_more_bands => return self.estimate(cx, true),
            _ if clear_may_win => {
                cx.clear();
                self.follow(take_screen(cx));
                (self.pass.changed_bands, self.touched) = (Frame::<S>::EVERY_BAND, false);
            }
            _ if S::IS_SCREEN && whole < patch => {
                self.send_bitmap(cx, Self::WHOLE);
                self.pass.changed_bands = 0;
            }
            _ => {}
        }
        self.pass.phase = Phase::Sending;
    }

    /// Has the next flush swap light and dark in the picture, if `inverted` differs from the present setting.
    #[inline(always)]
    pub(super) fn set_inverted(&mut self, inverted: bool) {
        self.is_to_invert ^= self.is_inverted != inverted;
        self.is_inverted = inverted;
    }

    /// Takes a step of a flush. The caller must first tell `follow` what has happened to the screen.
    #[inline(always)]
    pub(super) fn send_changes<M: GraphicModule>(&mut self, cx: &mut Context<M>) -> Step {
        if core::mem::take(&mut self.is_to_invert) {
            self.wanted.bytes_mut().iter_mut().for_each(|pixels| *pixels = !*pixels);
            self.touched = true;
            cx.link.spend(Effort(Self::WHOLE.bitmap_bytes() / 4));
            return Step::More;
        }
        if M::HAS_LONG_COMMANDS && cx.queue.is_open() {
            self.continue_bitmap(cx);
            return Step::More;
        }
        // If a bitmap still has bytes left here, another call has completed it with blank filler, so a new pass is needed.
        self.touched |= core::mem::take(&mut self.pass.transfer.bytes_left) > 0;
        if self.pass.phase == Phase::Idle {
            if !core::mem::take(&mut self.touched) {
                return Step::DONE;
            }
            self.pass = Pass {
                phase: Phase::EstimatingPatch,
                follows_on: self.pass.follows_on,
                ..Pass::IDLE
            };
        }
        // A sleeping module is left asleep until there is something to send.
        if self.pass.changed_bands != 0 {
            proceed!(M::prepare(cx, Next::Changes));
        }
        if self.pass.phase != Phase::Sending {
            self.choose(cx);
            return Step::More;
        }
        if self.pass.changed_bands != 0 {
            proceed!(M::patch(self, cx));
        }
        // A flush may never end if the picture keeps changing, so the commands that would end the call
        // are sent after the pass.
        if self.touched {
            proceed!(M::finish(cx));
        }
        (self.pass.phase, self.pass.follows_on) = (Phase::Idle, self.touched);
        Step::More
    }
}

/// Returns what has happened to the screen, and marks it as tracked. Frames that cover the whole screen keep
/// nothing from before `resume`.
fn take_screen<M>(cx: &mut Context<M>) -> ScreenState {
    core::mem::replace(&mut cx.screen, ScreenState::TRACKED)
}

impl<M: GraphicModule> Buffer<M> for Frames<M::Screen> {
    #[inline(always)]
    fn adapt(&mut self, inverted: bool) {
        self.set_inverted(inverted);
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        self.follow(take_screen(cx));
        self.send_changes(cx)
    }
}
