//! Graphics: frames, the canvas among text, paged drawing and the planners.

mod band_plan;
mod canvas;
mod canvas_buffer;
mod flush;
mod frame;
mod has_pixels;
mod interface;
mod paged;
mod pass;
mod pixel_buffer;
mod stroke_plan;

pub use band_plan::{BandModule, BandPlanner, Piece, next_run};
pub use canvas::{Canvas, CanvasGrid, CanvasOf};
pub use canvas_buffer::CanvasBuffer;
pub use frame::{Band, Frame, Frames};
pub use has_pixels::HasPixelBuffer;
pub use interface::{CELL, DirectStroke, GraphicModule, Planner, Renderer};
pub use paged::{Page, Paged, PagedModule};
use pass::{Pass, Phase, Sweep, Transfer};
pub use pixel_buffer::PixelBuffer;
pub use stroke_plan::{StrokeCosts, StrokeModule, StrokePlanner};
