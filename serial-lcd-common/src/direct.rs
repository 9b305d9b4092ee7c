//! The direct `DrawTarget`: it sends as it draws, for chips with no room for two frames.

use embedded_graphics_core::geometry::{OriginDimensions, Size as Extent};
use embedded_graphics_core::primitives::Rectangle;
use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Write};

use crate::canvas::{clip, clip_area};
use crate::driver::{Buffer, Driver};
use crate::error::{Error, Trouble};
use crate::front::blocking::{Blocking, Listen};
use crate::geometry::{Point, Size};
use crate::module::{Context, Module, Step};
use crate::proceed;
use crate::stroke::{Ink, Run, Slopes, Stroke};
use crate::task::Task;

/// A stroke on its way to the screen.
#[derive(Clone, Copy, Debug)]
pub struct Paint {
    /// What is left to draw. A block may be any size.
    pub stroke: Stroke,
    /// Its colour.
    pub ink: Ink,
    /// Whether this is the first step.
    pub fresh: bool,
}

impl Paint {
    /// Whether it is the whole of the screen `S`, from the start.
    pub fn fills<S: Size>(&self) -> bool {
        self.fresh && self.stroke.pixels() == u16::from(S::WIDTH) * u16::from(S::HEIGHT)
    }
}

/// A module that has a direct target.
pub trait Paints: Module {
    /// Its screen.
    type Screen: Size;
    /// What the target must remember. Anything that it holds back goes out when it is flushed.
    type Memory: Buffer<Self> + Default;

    /// The runs of pixels that are worth joining.
    fn slopes(&self, ink: Ink) -> Slopes;

    /// Does the next step of `paint`, which is never one that a clear would do.
    fn paint(cx: &mut Context<Self>, memory: &mut Self::Memory, paint: &mut Paint) -> Step;
}

/// The mode of a driver that is a direct `DrawTarget`.
#[derive(Debug)]
pub struct Direct<M: Paints>(M::Memory);

impl<M: Paints> Buffer<M> for Direct<M> {
    type Plan = <M::Memory as Buffer<M>>::Plan;

    fn flush_step(&mut self, plan: &mut Self::Plan, cx: &mut Context<M>) -> Step {
        self.0.flush_step(plan, cx)
    }

    fn catch_up(&mut self, cx: &mut Context<M>) {
        self.0.catch_up(cx);
    }

    fn repaint(&mut self, cx: &mut Context<M>) {
        self.0.repaint(cx);
    }
}

/// Sends a stroke or, given none, what the target held back.
struct Painting<M: Paints> {
    paint: Option<Paint>,
    plan: <M::Memory as Buffer<M>>::Plan,
    settled: bool,
}

impl<M: Paints> Task<M, Direct<M>> for Painting<M> {
    type Output = ();

    fn step(&mut self, cx: &mut Context<M>, direct: &mut Direct<M>) -> Step {
        if !self.settled {
            proceed!(cx.make_ready());
            self.settled = true;
        }
        let Some(paint) = &mut self.paint else { return direct.flush_step(&mut self.plan, cx) };
        if paint.fills::<M::Screen>() && paint.ink == Ink::Off {
            cx.clear();
            return Step::DONE;
        }
        let step = M::paint(cx, &mut direct.0, paint);
        paint.fresh = false;
        step
    }
}

/// # Direct drawing
impl<M: Paints, P: ErrorType, D> Driver<M, Blocking<P, D>> {
    /// Turns the driver into a `DrawTarget` that sends as it draws, and needs little RAM.
    #[inline]
    pub fn into_direct(self) -> Driver<M, Blocking<P, D>, Direct<M>> {
        self.into_buffered_with(Direct(M::Memory::default()))
    }
}

impl<M: Paints<Wiring: Listen<P>>, P: Write, D: DelayNs> Driver<M, Blocking<P, D>, Direct<M>> {
    #[inline(never)]
    fn paint(&mut self, stroke: Option<(Stroke, Ink)>) -> Result<(), Trouble<P::Error>> {
        let paint = stroke.map(|(stroke, ink)| Paint { stroke, ink, fresh: true });
        self.run(&mut Painting { paint, plan: Default::default(), settled: false })
    }

    /// Adds a pixel to the run, first sending the run if the pixel does not continue it.
    #[inline(never)]
    fn join(
        &mut self,
        run: &mut Option<(Run, Ink)>,
        pixel: Point,
        ink: Ink,
    ) -> Result<(), Trouble<P::Error>> {
        if let Some((run, run_ink)) = run {
            if *run_ink == ink && run.extend(pixel, self.cx.module.slopes(ink)) {
                return Ok(());
            }
            self.paint(Some((run.stroke(), *run_ink)))?;
        }
        *run = Some((Run::new(pixel), ink));
        Ok(())
    }

    fn finish(&mut self, last: Option<(Stroke, Ink)>) -> Result<(), Error<P::Error>> {
        if last.is_some() {
            self.paint(last)?;
            self.paint(None)?;
        }
        Ok(())
    }
}

impl<M: Paints, F> OriginDimensions for Driver<M, F, Direct<M>> {
    fn size(&self) -> Extent {
        Extent::new(M::Screen::WIDTH.into(), M::Screen::HEIGHT.into())
    }
}

/// Drawing is clipped to the screen, and sent before the call returns.
impl<M: Paints<Wiring: Listen<P>>, P: Write, D: DelayNs> DrawTarget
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
            if let Some(pixel) = clip(point, self.size()) {
                self.join(&mut run, pixel, color.into())?;
            }
        }
        self.finish(run.map(|(run, ink)| (run.stroke(), ink)))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Self::Error> {
        self.finish(clip_area(area, self.size()).map(|block| (block, color.into())))
    }
}
