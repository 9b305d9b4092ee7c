//! The planner for modules that draw in strokes: the stock SparkFun and the SGX-120.
//!
//! It sweeps the screen from left to right, once for each colour. At each wrong pixel it sends the
//! point, line or block that gains most.

mod direct;
mod estimate;
mod interface;
mod planner;

mod search;
mod sweep;
mod view;

pub use interface::{StrokeCosts, StrokeModule};
pub use planner::StrokePlanner;
