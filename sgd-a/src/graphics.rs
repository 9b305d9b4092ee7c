//! The buffered and direct `DrawTarget`s.

use serial_lcd_common::kit::{
    Buffer, DirectStroke, Frame, GraphicModule, Ink, Module as _, Renderer, ScreenState, Slopes,
    Step, Wiring, proceed,
};

use crate::config::Panel84x48;
use crate::plan::{BITMAP_OVERHEAD, BandPlan, next_run};
use crate::state::{BANDS, Cx, Module, WIDTH, open_bitmap};

impl<W: Wiring> GraphicModule for Module<W> {
    type Screen = Panel84x48;
    type Planner = BandPlan;
    type Renderer = Columns;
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

    /// Takes note of a clear, and of anything that was drawn without going through the frame.
    fn follow<W>(&mut self, cx: &mut Cx<W>) {
        if matches!(cx.screen, ScreenState::Blank | ScreenState::Unknown | ScreenState::Kept) {
            self.frame.fill(Ink::Off);
            self.unsent.fill(0);
        }
        if cx.screen != ScreenState::Tracked {
            self.shared = cx.screen != ScreenState::Blank;
        }
        cx.screen = ScreenState::Tracked;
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
        self.follow(cx);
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

    fn before_restore(&mut self, cx: &mut Cx<W>) {
        self.follow(cx);
    }

    fn repaint(&mut self, cx: &mut Cx<W>) {
        for band in 0..BANDS {
            (0..WIDTH).for_each(|x| self.mark(x, band, self.frame.byte(x, band) != 0));
        }
        (self.shared, cx.screen) = (false, ScreenState::Tracked);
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
