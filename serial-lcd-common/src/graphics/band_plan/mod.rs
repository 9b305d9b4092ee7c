//! The planner for modules that take bitmaps: the SGD-A and Green's firmware.
//!
//! Its first sweep sends lines or blocks where they save bytes. Its second goes along each band, and sends
//! a bitmap for each run of changed columns. Where the module can, a stretch of equal columns goes as one
//! fill, and a bitmap takes in the rows below it if that saves bytes.

mod block;
mod interface;
mod piece;
mod sweep;

pub use interface::BandModule;
pub use piece::{Piece, next_run};
pub use sweep::BandPlanner;
