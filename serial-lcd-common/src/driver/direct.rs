//! The direct `DrawTarget`: it sends as it draws, for chips with no room for two frames.

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Write};

use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::call::task::Task;
use crate::graphics::interface::{DirectStroke, GraphicModule, Renderer};
use crate::module::buffer::Buffer;
use crate::module::context::Context;
use crate::proceed;
use crate::units::error::Error;
use crate::units::geometry::{Point, Size};
use crate::units::send_error::SendError;
use crate::units::step::Step;
use crate::units::stroke::{Ink, Run, Stroke};

/// The mode of a driver that is a direct `DrawTarget`.
#[derive(Debug)]
pub struct Direct<M: GraphicModule>(M::Renderer);

impl<M: GraphicModule> Buffer<M> for Direct<M> {
    fn owns_open_command(&self, cx: &Context<M>) -> bool {
        self.0.owns_open_command(cx)
    }

    fn flush_step(&mut self, cx: &mut Context<M>) -> Step {
        self.0.flush_step(cx)
    }
}

/// Sends a stroke or, given none, what the target held back.
struct DirectCall {
    pending: Option<DirectStroke>,
    ready: bool,
}

impl<M: GraphicModule> Task<M, Direct<M>> for DirectCall {
    type Output = ();

    fn step(&mut self, cx: &mut Context<M>, direct: &mut Direct<M>) -> Step {
        if !self.ready {
            proceed!(cx.make_ready());
            self.ready = true;
        }
        let Some(pending) = &mut self.pending else { return direct.flush_step(cx) };
        if pending.fills::<M::Screen>() && pending.ink == Ink::Off {
            cx.clear();
            return Step::DONE;
        }
        let step = direct.0.draw(cx, pending);
        pending.fresh = false;
        step
    }
}

/// # Direct drawing
impl<M: GraphicModule, P: ErrorType, D> Driver<M, Blocking<P, D>> {
    /// Turns the driver into a `DrawTarget` that sends as it draws, and needs little RAM.
    #[inline(always)]
    pub fn into_direct(self) -> Driver<M, Blocking<P, D>, Direct<M>> {
        self.into_buffered_with(Direct(M::Renderer::default()))
    }
}

impl<M: GraphicModule<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs>
    Driver<M, Blocking<P, D>, Direct<M>>
{
    #[inline(never)]
    fn send_stroke(&mut self, stroke: Option<(Stroke, Ink)>) -> Result<(), SendError<P::Error>> {
        let pending = stroke.map(|(stroke, ink)| DirectStroke { stroke, ink, fresh: true });
        self.run(&mut DirectCall { pending, ready: false })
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
            if *run_ink == ink && run.extend(pixel, M::Renderer::slopes(&self.cx, ink)) {
                return Ok(());
            }
            self.send_stroke(Some((run.stroke(), *run_ink)))?;
        }
        *run = Some((Run::new(pixel), ink));
        Ok(())
    }

    fn finish(&mut self, last: Option<(Stroke, Ink)>) -> Result<(), Error<P::Error>> {
        if last.is_some() {
            self.send_stroke(last)?;
            self.send_stroke(None)?;
        }
        Ok(())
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
                self.join(&mut run, pixel, self.cx.orientation.ink(color))?;
            }
        }
        self.finish(run.map(|(run, ink)| (run.stroke(), ink)))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Self::Error> {
        let block = self.cx.orientation.place_area(area, M::Screen::WIDTH, M::Screen::HEIGHT);
        self.finish(block.map(|block| (block, self.cx.orientation.ink(color))))
    }
}
