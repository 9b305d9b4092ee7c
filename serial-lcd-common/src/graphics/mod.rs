//! Graphics: frames, paged drawing and the planners.

mod band_plan;
mod flush;
mod frame;
mod interface;
mod paged;
mod pass;
mod pixel_buffer;
mod stroke_plan;

pub use band_plan::{BandModule, BandPlanner, Piece, next_run};
pub use frame::{Band, Frame, Frames};
pub use interface::{DirectStroke, GraphicModule, Planner, Renderer};
pub use paged::{Page, Paged, PagedModule};
use pass::{Pass, Phase, Style, Sweep, Transfer};
pub use pixel_buffer::{HasPixelBuffer, PixelBuffer};
pub use stroke_plan::{DrawMode, StrokeCosts, StrokeModule, StrokePlanner};
