//! The planner for modules that draw in strokes: the stock SparkFun and the SGX-120.
//!
//! It sweeps the screen from left to right, once for each colour. At each wrong pixel it sends the
//! point, line or block that gains most.

pub mod direct;
mod estimate;
pub mod interface;
pub mod planner;
mod rehearsal;
mod search;
mod sweep;
mod view;
