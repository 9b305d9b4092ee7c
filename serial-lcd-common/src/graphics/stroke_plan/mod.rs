//! The planner for modules that draw in strokes: the SparkFun and the SGX-120.
//!
//! There are a few ways to the wanted picture: patch what differs, by inks or by inverting; clear
//! and draw it all; or upload it whole. Each is tried in a dry run on a copy of the driver's state, which gives its exact time,
//! and the fastest is then sent.

mod choice;
pub mod direct;
pub mod flush;
pub mod interface;
mod memory;
mod scan;
mod search;
