//! The frame that the direct `DrawTarget` draws in, and how its changed columns are sent.

use core::ops::Range;

use serial_lcd_common::kit::{
    Buffer, ByteQueue, Control, DirectStroke, Frame, Ink, Next, Point, Step, Wiring, next_run,
    proceed,
};

use crate::config::Panel84x48;
use crate::protocol::{BITMAP_HEADER, Instruction, LOCATE_BYTES};
use crate::state::{BANDS, Cx, Module, WIDTH, open_bitmap, send};

/// How many columns fit in the queue behind a locate and the start of their bitmap, and so can go in the same step.
const COLUMNS_AT_ONCE: u8 = ByteQueue::CAPACITY - BITMAP_HEADER;

/// The direct target's copy of its picture. It needs one, as the module can clear a pixel only by rewriting its column.
#[derive(Debug)]
pub struct Columns {
    frame: Frame<Panel84x48>,
    /// For each x, a bit for each band whose column has yet to be sent.
    unsent: [u8; WIDTH as usize],
    /// Whether the screen also shows things that are not in the frame, such as text.
    shared: bool,
    /// Whether the screen may already show pixels in one of the unsent columns.
    covers_pixels: bool,
    /// The x just after the last bitmap, and that bitmap's band.
    bitmap_end: Point,
    /// Whether the module's pointer is known to be still at `bitmap_end`. With an `Option`, an AVR would build the frame twice.
    is_pointer_known: bool,
}

impl Default for Columns {
    #[inline(always)]
    fn default() -> Self {
        Self {
            frame: Frame::BLANK,
            unsent: [0; WIDTH as usize],
            shared: false,
            covers_pixels: false,
            bitmap_end: Point::ORIGIN,
            is_pointer_known: false,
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
            self.covers_pixels = self.shared;
            for band in 0..BANDS {
                (0..WIDTH).for_each(|x| self.mark(x, band, self.frame.byte(x, band) != 0));
            }
        }
    }

    /// Draws in the frame. The next flush sends the columns that have changed.
    pub fn draw<W>(&mut self, cx: &mut Cx<W>, pending: DirectStroke) {
        self.follow(cx);
        pending.stroke.for_each_byte(WIDTH, &mut |x, band, pixels| {
            let before = self.frame.byte(x, band);
            self.frame.set(x, band, pixels, pending.ink);
            if self.shared || self.frame.byte(x, band) != before {
                self.covers_pixels |= before != 0 && !self.is_unsent(x, band);
                self.mark(x, band, true);
            }
        });
    }

    fn is_unsent(&self, x: u8, band: u8) -> bool {
        self.unsent.get(usize::from(x)).is_some_and(|bands| bands >> band & 1 == 1)
    }

    /// Opens a bitmap for the columns of `run`, or for only the first few of those columns.
    ///
    /// The rest of an abandoned bitmap is blank, which would erase pixels that were drawn earlier.
    /// So a bitmap that covers such pixels is kept short enough to be queued in one step.
    fn open_bitmap<W: Wiring>(&mut self, cx: &mut Cx<W>, mut run: Range<u8>, band: u8) {
        let is_at_pointer = self.is_pointer_known && self.bitmap_end == Point::new(run.start, band);
        let is_sent_and_lit = |x| !self.is_unsent(x, band) && self.frame.byte(x, band) != 0;
        self.covers_pixels |= run.clone().any(is_sent_and_lit);
        if self.covers_pixels {
            let most = COLUMNS_AT_ONCE + if is_at_pointer { LOCATE_BYTES } else { 0 };
            run.end = run.end.min(run.start + most);
        }
        if is_at_pointer {
            send(cx, Instruction::Bitmap { columns: run.end - run.start });
        } else {
            open_bitmap(cx, run.start, band, run.end - run.start);
        }
        (self.bitmap_end, self.is_pointer_known) = (Point::new(run.end, band), true);
        run.for_each(|x| self.mark(x, band, true));
    }
}

impl<W: Wiring> Buffer<Module<W>> for Columns {
    fn flush_step(&mut self, cx: &mut Cx<W>) -> Step {
        self.is_pointer_known &= cx.buffer_goes_on();
        self.follow(cx);
        if !cx.queue.is_open() {
            // A bitmap that spans a gap between runs would blank any text or other drawing in that gap.
            let bridge = if self.shared { 1 } else { BITMAP_HEADER };
            let unsent_run =
                |band| Some((band, next_run(0..WIDTH, bridge, |x| self.is_unsent(x, band))?));
            let Some((band, run)) = (0..BANDS).find_map(unsent_run) else {
                self.covers_pixels = false;
                return Step::DONE;
            };
            proceed!(Module::prepare(cx, Next::Changes));
            self.open_bitmap(cx, run, band);
        }
        let Point { x: end, y: band } = self.bitmap_end;
        let mut columns = end - cx.queue.bytes_expected() as u8..end;
        cx.queue.feed(|| {
            let x = columns.next()?;
            self.mark(x, band, false);
            Some(cx.module.bit_order.encode(self.frame.byte(x, band)))
        });
        Step::More
    }
}
