//! What a module with pixels supplies for its draw targets.

use core::fmt::Debug;

use super::frame::Frames;
use super::geometry::Size;
use super::stroke::{Ink, Slopes, Stroke};
use crate::module::buffer::Buffer;
use crate::module::context::Context;
use crate::module::interface::Module;
use crate::module::step::Step;

/// A module with a screen of pixels.
///
/// The three graphic driver crates implement this in their `graphics.rs`. It picks the code behind
/// the buffered and direct targets.
pub trait GraphicModule: Module {
    /// Its screen.
    type Screen: Size;
    /// How a buffer's changes become commands.
    type Planner: Planner<Self>;
    /// How the direct target's strokes become commands.
    type Renderer: Renderer<Self>;
}

/// The state of one flush of a pair of frames.
///
/// The stroke planner and the SGD-A's planner implement this. `flush` calls it until it returns `Done`.
pub trait Planner<M: GraphicModule>: Default {
    /// Queues the next bytes. The copy of the screen changes only for what is queued.
    fn step(&mut self, frames: &mut Frames<M::Screen>, cx: &mut Context<M>) -> Step;
}

/// What the direct target remembers, and how it draws.
///
/// The target calls this for each stroke, and then flushes it to send anything that it held back.
pub trait Renderer<M>: Buffer<M> + Debug + Default {
    /// The runs of pixels that are worth joining into one stroke.
    fn slopes(cx: &Context<M>, ink: Ink) -> Slopes;

    /// Does the next step of `stroke`, which is never one that a clear would do.
    fn draw(&mut self, cx: &mut Context<M>, stroke: &mut DirectStroke) -> Step;
}

/// A stroke on its way to the screen.
#[derive(Clone, Copy, Debug)]
pub struct DirectStroke {
    /// What is left to draw. A block may be any size.
    pub stroke: Stroke,
    /// Its colour.
    pub ink: Ink,
    /// Whether this is the first step.
    pub fresh: bool,
}

impl DirectStroke {
    /// Whether it is the whole of the screen `S`, from the start.
    pub fn fills<S: Size>(&self) -> bool {
        self.fresh && self.stroke.pixels() == u16::from(S::WIDTH) * u16::from(S::HEIGHT)
    }
}
