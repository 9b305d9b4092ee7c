//! What a module with pixels supplies for its draw targets.

use core::fmt::Debug;

use super::{Band, Frames};
use crate::buffer::Buffer;
use crate::context::{Context, Step};
use crate::module::Module;
use crate::proceed;
use crate::units::{Ink, Micros, Point, Shape, Size, Slopes, Stroke, divide};

/// The width and height of a cell of the default font, on every module with pixels.
pub const CELL: Point = Point::new(6, 8);

// The three graphic driver crates implement this in their `graphics.rs`.
/// A module with a screen of pixels, which is any but the Parallax.
pub trait GraphicModule: Module<Grid: Size> {
    /// The module's panel.
    type Screen: Size;
    /// What the direct `DrawTarget` remembers. The target flushes this buffer after each drawing, to send
    /// anything that was held back.
    #[doc(hidden)]
    type DirectBuffer: Buffer<Self> + Debug + Default;

    /// The cell of the present font that contains `pixel`.
    #[doc(hidden)]
    fn cell_with(&self, pixel: Point) -> Point {
        Point::new(divide(pixel.x, CELL.x), pixel.y / CELL.y)
    }

    /// About how long it takes to patch one `band` of the screen.
    #[doc(hidden)]
    fn band_cost(cx: &Context<Self>, band: Band<'_>) -> Micros;

    /// About how long a clear takes, together with drawing that would take `drawing` by itself.
    #[doc(hidden)]
    fn cost_after_clear(cx: &Context<Self>, drawing: Micros) -> Micros;

    /// How long one bitmap of the whole screen takes, if the module has such a command.
    #[doc(hidden)]
    fn whole_bitmap_cost(_cx: &Context<Self>) -> Option<Micros> {
        None
    }

    /// Queues the next command of a pass over `frames`, and updates their copy of the screen. Returns `Done` at the end of the pass.
    #[doc(hidden)]
    fn patch<S: Size>(frames: &mut Frames<S>, cx: &mut Context<Self>) -> Step;

    /// Opens a bitmap for the block `area`, which on the SGX-120 is always the whole screen. If the bitmap is abandoned, its
    /// remaining bytes are blank.
    ///
    /// This is never called on a module that has no bitmaps.
    #[doc(hidden)]
    fn open_bitmap(_cx: &mut Context<Self>, _area: Stroke) {}

    /// Queues the open bitmap's bytes, each with bit 0 on top, until the queue is full or `next` has no more.
    #[doc(hidden)]
    fn feed(cx: &mut Context<Self>, next: impl FnMut() -> Option<u8>) {
        cx.queue.feed(next);
    }

    /// The slopes at which the direct `DrawTarget` may join pixels of `ink` into a line.
    #[doc(hidden)]
    fn slopes(&self, ink: Ink) -> Slopes;

    /// Takes a step of drawing `pending` for the direct `DrawTarget`. A stroke that erases the whole screen never gets here,
    /// as it is sent as a clear.
    #[doc(hidden)]
    fn draw(
        direct: &mut Self::DirectBuffer,
        cx: &mut Context<Self>,
        pending: &mut DirectStroke,
    ) -> Step;
}

/// A stroke that the direct `DrawTarget` is drawing.
#[derive(Clone, Copy, Debug)]
pub struct DirectStroke {
    /// What is left to draw. A block may be any size.
    pub stroke: Stroke,
    /// The stroke's colour.
    pub ink: Ink,
}

impl DirectStroke {
    /// Whether the stroke covers the whole of the screen `S`.
    pub fn fills<S: Size>(&self) -> bool {
        self.stroke.pixels() == u16::from(S::WIDTH) * u16::from(S::HEIGHT)
    }

    /// Takes a step of drawing the stroke as lines with `plot`, for a module that cannot fill a block. The lines run along
    /// the block's longer side.
    pub fn plot_in_lines(&mut self, plot: impl FnOnce(Stroke) -> Step) -> Step {
        let Stroke { from, to, shape } = self.stroke;
        let (end, rest) = match shape {
            Shape::Slope => (to, from),
            _ if self.stroke.width() >= self.stroke.height() => {
                (Point::new(to.x, from.y), Point::new(from.x, from.y + 1))
            }
            _ => (Point::new(from.x, to.y), Point::new(from.x + 1, from.y)),
        };
        proceed!(plot(Stroke { to: end, ..self.stroke }));
        self.stroke.from = rest;
        Step::done_if(end == to)
    }
}
