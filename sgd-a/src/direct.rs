//! The direct `DrawTarget`.

use serial_lcd_common::kit::{
    Buffer, Control, DirectStroke, Frame, Ink, Point, Renderer, Slopes, Step, Wiring, next_run,
    proceed,
};

use crate::config::Panel84x48;
use crate::protocol::BITMAP_HEADER;
use crate::state::{BANDS, Cx, Module, WIDTH, open_bitmap};

/// The direct target's one frame. The module cannot clear a pixel, only rewrite its column.
#[derive(Debug)]
pub struct Columns {
    frame: Frame<Panel84x48>,
    /// For each x, a bit for each band whose column is not sent yet.
    unsent: [u8; WIDTH as usize],
    /// The screen also shows things that are not in the frame, such as text.
    shared: bool,
    /// The column after the open bitmap, and its band.
    bitmap_end: Point,
}

impl Default for Columns {
    #[inline(always)]
    fn default() -> Self {
        Self {
            frame: Frame::BLANK,
            unsent: [0; WIDTH as usize],
            shared: false,
            bitmap_end: Point::ORIGIN,
        }
    }
}

impl Columns {
    fn mark(&mut self, x: u8, band: u8, unsent: bool) {
        if let Some(bands) = self.unsent.get_mut(usize::from(x)) {
            *bands = *bands & !(1 << band) | u8::from(unsent) << band;
        }
    }

    /// Takes note of a clear or a start, and of anything that was drawn without going through the frame.
    fn follow<W>(&mut self, cx: &mut Cx<W>) {
        let screen = cx.screen.take();
        if screen.is_tracked() {
            return;
        }
        self.shared = screen.is_overdrawn();
        if screen.is_discarded() {
            self.frame.fill(Ink::Off);
        }
        if screen.is_lost() {
            for band in 0..BANDS {
                (0..WIDTH).for_each(|x| self.mark(x, band, self.frame.byte(x, band) != 0));
            }
        }
    }

    fn is_unsent(&self, x: u8, band: u8) -> bool {
        self.unsent.get(usize::from(x)).is_some_and(|bands| bands >> band & 1 == 1)
    }
}

impl<W: Wiring> Buffer<Module<W>> for Columns {
    fn flush_step(&mut self, cx: &mut Cx<W>) -> Step {
        self.follow(cx);
        if cx.queue.is_open() {
            let (x, band) =
                (self.bitmap_end.x - cx.queue.bytes_expected() as u8, self.bitmap_end.y);
            cx.queue.byte(cx.module.bit_order.encode(self.frame.byte(x, band)));
            self.mark(x, band, false);
            return Step::More;
        }
        // Bridging a gap would blank whatever else is there.
        let bridge = if self.shared { 1 } else { BITMAP_HEADER };
        let unsent_run =
            |band| Some((band, next_run(0..WIDTH, bridge, |x| self.is_unsent(x, band))?));
        let Some((band, run)) = (0..BANDS).find_map(unsent_run) else { return Step::DONE };
        proceed!(Module::wake(cx));
        self.bitmap_end = Point::new(run.end, band);
        open_bitmap(cx, run.start, band, run.end - run.start);
        run.for_each(|x| self.mark(x, band, true));
        Step::More
    }
}

impl<W: Wiring> Renderer<Module<W>> for Columns {
    fn slopes(_: &Cx<W>, _: Ink) -> Slopes {
        Slopes::Diagonal
    }

    fn draw(&mut self, cx: &mut Cx<W>, pending: &mut DirectStroke) -> Step {
        self.follow(cx);
        pending.stroke.for_each_byte(WIDTH, &mut |x, band, pixels| {
            let before = self.frame.byte(x, band);
            self.frame.set(x, band, pixels, pending.ink);
            if self.shared || self.frame.byte(x, band) != before {
                self.mark(x, band, true);
            }
        });
        Step::DONE
    }
}
