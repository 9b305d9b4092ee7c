//! Paged drawing: a whole picture, sent a band at a time, with only that band in RAM.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use super::{Frame, Frames, GraphicModule};
use crate::avr::in_own_frame;
use crate::context::{Context, Step};
use crate::module::Command;
use crate::units::{Ink, Micros, Orientation, Point, Size, Stroke};
use crate::wire::Effort;

/// A module that takes bands of pixels, and so has paged drawing.
///
/// The SGD-A, the SGX-120 and Green's firmware for the SparkFun implement this.
#[diagnostic::on_unimplemented(
    message = "this module has no bitmap command, so it has no paged drawing",
    note = "use `into_buffered` or `into_direct` instead"
)]
pub trait PagedModule: GraphicModule {}

/// The `DrawTarget` of paged drawing. It has the size of the screen `S`, and keeps only one band of 8 rows.
#[derive(Clone, Debug)]
pub struct Page<S: Size> {
    columns: S::Band,
    band: u8,
    orientation: Orientation,
}

impl<S: Size> Page<S> {
    fn set(&mut self, x: u8, pixels: u8, ink: Ink) {
        if let Some(column) = self.columns.as_mut().get_mut(usize::from(x)) {
            *column = ink.onto(*column, pixels);
        }
    }
}

impl<S: Size> OriginDimensions for Page<S> {
    fn size(&self) -> Extent {
        self.orientation.extent(S::WIDTH, S::HEIGHT)
    }
}

impl<S: Size> DrawTarget for Page<S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(Point { x, y }) = self.orientation.place(point, S::WIDTH, S::HEIGHT)
                && y / 8 == self.band
            {
                self.set(x, 1 << (y % 8), self.orientation.ink(color));
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some(block) = self.orientation.place_area(area, S::WIDTH, S::HEIGHT) {
            let (rows, ink) = (block.rows_in(self.band), self.orientation.ink(color));
            (block.from.x..block.to.x + 1).for_each(|x| self.set(x, rows, ink));
        }
        Ok(())
    }
}

/// Replaces the whole screen with what a closure draws. The driver's `draw_paged` sends this.
///
/// The closure is called once for each band of 8 rows, on a blank [`Page`]. It must draw the same picture each time.
pub struct Paged<S: Size, F> {
    draw: F,
    page: Page<S>,
    next_band: u8,
    /// The next column of the page to send.
    x: u8,
}

impl<S: Size, F: FnMut(&mut Page<S>) -> Result<(), Infallible>> Paged<S, F> {
    /// The picture that `draw` makes.
    pub const fn new(draw: F) -> Self {
        let page = Page { columns: S::BLANK_BAND, band: 0, orientation: Orientation::UPRIGHT };
        Self { draw, page, next_band: 0, x: S::WIDTH }
    }
}

impl<S: Size, F> fmt::Debug for Paged<S, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paged").finish_non_exhaustive()
    }
}

impl<M: PagedModule<Screen = S>, S: Size, F: FnMut(&mut Page<S>) -> Result<(), Infallible>>
    Command<M> for Paged<S, F>
{
    type Output = ();

    fn advance(&mut self, cx: &mut Context<M>) -> Step {
        if self.x == S::WIDTH {
            if self.next_band == Frame::<S>::BANDS {
                cx.link.pause(Micros::ZERO);
                return Step::DONE;
            }
            (self.page.band, self.page.orientation) = (self.next_band, cx.orientation);
            self.page.columns.as_mut().fill(cx.orientation.ink(BinaryColor::Off).onto(0, 0xFF));
            let Ok(()) = in_own_frame(|| (self.draw)(&mut self.page));
            (self.x, self.next_band) = (0, self.next_band + 1);
            // The time that the closure took is not known, so other work always gets a turn after it.
            cx.link.spend(Effort(u16::MAX));
        }
        if !cx.queue.is_open() {
            let band = Stroke::in_band(0..S::WIDTH, self.page.band, 0xFF);
            M::open_bitmap(
                cx,
                if M::whole_bitmap_cost(cx).is_some() { Frames::<S>::WHOLE } else { band },
            );
        }
        M::feed(cx, || {
            let pixels = *self.page.columns.as_ref().get(usize::from(self.x))?;
            self.x += 1;
            Some(pixels)
        });
        Step::More
    }
}
