//! The buffers of pixels that a module has: one for the whole screen, and a canvas among text.

use super::{CanvasGrid, CanvasOf, Frames, GraphicModule, PixelBuffer};
use crate::buffer::Buffer;
use crate::context::{Context, Step};
use crate::module::Module;
use crate::units::{Point, Stroke};

/// A module for which `into_buffered` can pick a buffer, and whose text buffer can have a canvas. Every
/// module implements this.
pub trait HasPixelBuffer: Module<Grid: CanvasGrid> {
    /// The buffer that covers the whole screen.
    type Pixels: PixelBuffer + Buffer<Self> + Default;

    /// Gets a text buffer's canvas ready to be sent to the cell `corner`, and gives the block of cells that it hides.
    ///
    /// It queues nothing, and fails if the picture cannot be shown.
    #[doc(hidden)]
    fn place_canvas<const COLUMNS: usize, const ROWS: usize>(
        canvas: &mut CanvasOf<Self, COLUMNS, ROWS>,
        cx: &mut Context<Self>,
        corner: Point,
    ) -> Step<Stroke>;

    /// Takes a step of sending the canvas's changes. The step that returns `Done` queues nothing.
    #[doc(hidden)]
    fn send_canvas<const COLUMNS: usize, const ROWS: usize>(
        canvas: &mut CanvasOf<Self, COLUMNS, ROWS>,
        cx: &mut Context<Self>,
    ) -> Step;
}

impl<M: GraphicModule> HasPixelBuffer for M {
    type Pixels = Frames<M::Screen>;

    fn place_canvas<const COLUMNS: usize, const ROWS: usize>(
        canvas: &mut CanvasOf<M, COLUMNS, ROWS>,
        cx: &mut Context<M>,
        corner: Point,
    ) -> Step<Stroke> {
        Step::Done(canvas.place(&cx.module, corner))
    }

    fn send_canvas<const COLUMNS: usize, const ROWS: usize>(
        canvas: &mut CanvasOf<M, COLUMNS, ROWS>,
        cx: &mut Context<M>,
    ) -> Step {
        canvas.send_changes(cx)
    }
}
