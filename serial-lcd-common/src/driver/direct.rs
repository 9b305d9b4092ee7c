//! The direct `DrawTarget`: it sends as it draws, for chips with no room for two frames.

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Write};

use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::call::{Direct, DirectCall};
use crate::graphics::{DirectStroke, GraphicModule};
use crate::units::{Error, Ink, Point, Run, Size, Stroke};
use crate::wire::SendError;

/// # Direct drawing
impl<M: GraphicModule, P: ErrorType, D> Driver<M, Blocking<P, D>> {
    /// Turns the driver into a `DrawTarget` that sends as it draws, and needs little RAM.
    #[inline(always)]
    pub fn into_direct(self) -> Driver<M, Blocking<P, D>, Direct<M>> {
        self.into_buffered_with(Direct(M::DirectBuffer::default()))
    }
}

impl<M: GraphicModule<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs>
    Driver<M, Blocking<P, D>, Direct<M>>
{
    #[inline(never)]
    fn send_stroke(&mut self, stroke: Option<(Stroke, Ink)>) -> Result<(), SendError<P::Error>> {
        let pending = stroke.map(|(stroke, ink)| DirectStroke { stroke, ink });
        self.run_steps(&mut DirectCall { pending, ready: false })
    }

    /// Adds a pixel to the run, first sending the run if the pixel does not continue it.
    #[inline(never)]
    fn join(
        &mut self,
        run: &mut Option<(Run, Ink)>,
        pixel: Point,
        ink: Ink,
    ) -> Result<(), SendError<P::Error>> {
        if let Some((run, run_ink)) = run {
            if *run_ink == ink && run.extend(pixel, self.cx.module.slopes(ink)) {
                return Ok(());
            }
            self.send_stroke(Some((run.stroke(), *run_ink)))?;
        }
        *run = Some((Run::new(pixel), ink));
        Ok(())
    }

    fn finish(&mut self, last: Option<(Stroke, Ink)>) -> Result<(), Error<P::Error>> {
        if last.is_none() {
            return Ok(());
        }
        self.send_stroke(last)
            .and_then(|()| self.send_stroke(None))
            .map_err(|error| self.cx.error(error))
    }
}

impl<M: GraphicModule, F> OriginDimensions for Driver<M, F, Direct<M>> {
    fn size(&self) -> Extent {
        self.cx.orientation.extent(M::Screen::WIDTH, M::Screen::HEIGHT)
    }
}

/// Drawing is clipped to the screen, and sent before the call returns.
impl<M: GraphicModule<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs> DrawTarget
    for Driver<M, Blocking<P, D>, Direct<M>>
{
    type Color = BinaryColor;
    type Error = Error<P::Error>;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        let mut run = None;
        for Pixel(point, color) in pixels {
            if let Some(pixel) =
                self.cx.orientation.place(point, M::Screen::WIDTH, M::Screen::HEIGHT)
            {
                self.join(&mut run, pixel, self.cx.orientation.ink(color))
                    .map_err(|error| self.cx.error(error))?;
            }
        }
        self.finish(run.map(|(run, ink)| (run.stroke(), ink)))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Self::Error> {
        let block = self.cx.orientation.place_area(area, M::Screen::WIDTH, M::Screen::HEIGHT);
        self.finish(block.map(|block| (block, self.cx.orientation.ink(color))))
    }
}
