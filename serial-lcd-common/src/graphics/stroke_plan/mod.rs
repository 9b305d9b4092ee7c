//! The planner for modules that draw in strokes: the stock SparkFun and the SGX-120.
//!
//! It sweeps the screen from left to right, once for each colour. At each wrong pixel it sends the
//! point, line or block that saves the most time.

mod estimate;
mod interface;
mod search;
mod sweep;
mod view;

pub use estimate::band_cost;
pub use interface::{StrokeCosts, StrokeModule};
pub use sweep::patch;
