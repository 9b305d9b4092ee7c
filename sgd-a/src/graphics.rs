//! The buffered and direct `DrawTarget`s.

use serial_lcd_common::api::Frames;
use serial_lcd_common::kit::{
    Buffer, Frame, Glass, Graphic, Ink, Module as _, Paint, Paints, Slopes, Step, Wiring, proceed,
};

use crate::config::Panel84x48;
use crate::module::{BANDS, Cx, Module, WIDTH, open_bitmap};
use crate::plan::{BITMAP_OVERHEAD, BandPlan, next_run};

impl<W: Wiring> Graphic for Module<W> {
    type Canvas = Frames<Panel84x48>;
}

impl<W: Wiring> Buffer<Module<W>> for Frames<Panel84x48> {
    type Plan = BandPlan;

    fn flush_step(&mut self, plan: &mut BandPlan, cx: &mut Cx<W>) -> Step {
        plan.step(self, cx)
    }
}

/// The direct target's one frame. The module cannot clear a pixel, only rewrite its column.
#[derive(Debug)]
pub struct Columns {
    frame: Frame<Panel84x48>,
    /// For each x, a bit for each band whose column is not sent yet.
    unsent: [u8; WIDTH as usize],
    /// The screen also shows things that are not in the frame, such as text.
    shared: bool,
}

impl Default for Columns {
    fn default() -> Self {
        Self { frame: Frame::BLANK, unsent: [0; WIDTH as usize], shared: false }
    }
}

impl Columns {
    fn mark(&mut self, x: u8, band: u8, unsent: bool) {
        if let Some(bands) = self.unsent.get_mut(usize::from(x)) {
            *bands = *bands & !(1 << band) | u8::from(unsent) << band;
        }
    }

    fn is_unsent(&self, x: u8, band: u8) -> bool {
        self.unsent.get(usize::from(x)).is_some_and(|bands| bands >> band & 1 == 1)
    }
}

/// The next column of a flush of [`Columns`].
#[derive(Debug, Default)]
pub struct NextColumn {
    x: u8,
    band: u8,
}

impl<W: Wiring> Buffer<Module<W>> for Columns {
    type Plan = NextColumn;

    fn flush_step(&mut self, NextColumn { x, band }: &mut NextColumn, cx: &mut Cx<W>) -> Step {
        if *band == BANDS {
            return Step::DONE;
        }
        self.catch_up(cx);
        // Bridging a gap would blank whatever else is there.
        let bridge = if self.shared { 1 } else { BITMAP_OVERHEAD };
        if cx.link.is_open() {
            cx.link.byte(cx.module.bit_order.encode(self.frame.byte(*x, *band)));
            self.mark(*x, *band, false);
            *x += 1;
        } else if let Some(run) = next_run(*x, bridge, &|x| self.is_unsent(x, *band)) {
            proceed!(Module::wake(cx));
            *x = run.start;
            open_bitmap(cx, run.start, *band, run.end - run.start);
            run.for_each(|x| self.mark(x, *band, true));
        } else {
            (*x, *band) = (0, *band + 1);
        }
        Step::More
    }

    fn catch_up(&mut self, cx: &mut Cx<W>) {
        if matches!(cx.glass, Glass::Blank | Glass::Unknown) {
            self.frame.fill(Ink::Off);
            self.unsent.fill(0);
        }
        if cx.glass != Glass::Tracked {
            self.shared = cx.glass != Glass::Blank;
        }
        cx.glass = Glass::Tracked;
    }

    fn repaint(&mut self, cx: &mut Cx<W>) {
        for band in 0..BANDS {
            (0..WIDTH).for_each(|x| self.mark(x, band, self.frame.byte(x, band) != 0));
        }
        (self.shared, cx.glass) = (false, Glass::Tracked);
    }
}

impl<W: Wiring> Paints for Module<W> {
    type Screen = Panel84x48;
    type Memory = Columns;

    fn slopes(&self, _: Ink) -> Slopes {
        Slopes::Diagonal
    }

    fn paint(cx: &mut Cx<W>, columns: &mut Columns, paint: &mut Paint) -> Step {
        columns.catch_up(cx);
        paint.stroke.for_each_byte(WIDTH, &mut |x, band, pixels| {
            let before = columns.frame.byte(x, band);
            columns.frame.set(x, band, pixels, paint.ink);
            if columns.shared || columns.frame.byte(x, band) != before {
                columns.mark(x, band, true);
            }
        });
        Step::DONE
    }
}
