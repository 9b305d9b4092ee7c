//! What a module with pixels supplies for its draw targets.

use core::fmt::Debug;

use super::{Band, Frames};
use crate::module::{Buffer, Context, Module};
use crate::units::{Ink, Micros, Point, Size, Slopes, Step, Stroke, divide};

/// A cell of the default font, on every module with pixels.
pub const CELL: Point = Point::new(6, 8);

// The three graphic driver crates implement this in their `graphics.rs`. It picks the code behind
// the buffered and direct targets.
/// A module with a screen of pixels, which is any but the Parallax.
pub trait GraphicModule: Module<Grid: Size> {
    /// Its screen.
    type Screen: Size;
    /// How a buffer's changes become commands.
    #[doc(hidden)]
    type Planner: Planner<Self>;
    /// How the direct target's strokes become commands.
    #[doc(hidden)]
    type Renderer: Renderer<Self>;

    /// The cell of the present font that has `pixel`.
    #[doc(hidden)]
    fn cell_with(&self, pixel: Point) -> Point {
        Point::new(divide(pixel.x, CELL.x), pixel.y / CELL.y)
    }

    /// About how long a clear takes, together with drawing that would take `drawing` by itself.
    #[doc(hidden)]
    fn cost_after_clear(cx: &Context<Self>, drawing: Micros) -> Micros;

    /// How long one bitmap of the whole screen takes, if the module has such a command.
    #[doc(hidden)]
    fn whole_bitmap_cost(_cx: &Context<Self>) -> Option<Micros> {
        None
    }

    /// Opens a bitmap for the block `area`, which on the SGX-120 is always the whole screen. Abandoned, it ends in blank bytes.
    ///
    /// It is never called on a module that has no bitmaps.
    #[doc(hidden)]
    fn open_bitmap(_cx: &mut Context<Self>, _area: Stroke) {}

    /// Queues the open bitmap's bytes, each with bit 0 on top, until the queue is full or `next` has no more.
    #[doc(hidden)]
    fn feed(cx: &mut Context<Self>, next: impl FnMut() -> Option<u8>) {
        cx.queue.feed(next);
    }
}

/// How the differences between two frames become commands.
///
/// The stroke planner and the band planner implement this. `flush.rs` calls it in each pass.
pub trait Planner<M: GraphicModule> {
    /// About how long it takes to put a `band` of the screen right.
    fn estimate(cx: &Context<M>, band: Band<'_>) -> Micros;

    /// Queues the next command of the pass, and updates the copy of the screen. Returns `Done` at the end of the frames.
    fn send<S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>) -> Step;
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
