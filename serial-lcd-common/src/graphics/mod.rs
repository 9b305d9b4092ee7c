//! Graphics: frames and their flush, the canvas among text, paged drawing and the stroke planner.

mod canvas;
mod canvas_buffer;
mod flush;
mod frame;
mod has_pixels;
mod interface;
mod paged;
mod pass;
mod pixel_buffer;
pub mod stroke_plan;

pub use canvas::{Canvas, CanvasGrid, CanvasOf};
pub use canvas_buffer::CanvasBuffer;
pub use frame::{Band, Frame, Frames, next_run};
pub use has_pixels::HasPixelBuffer;
pub use interface::{CELL, DirectStroke, GraphicModule};
pub use paged::{Page, Paged, PagedModule};
pub use pass::Sweep;
use pass::{Pass, Phase, Transfer};
pub use pixel_buffer::PixelBuffer;
pub use stroke_plan::{StrokeCosts, StrokeModule};
