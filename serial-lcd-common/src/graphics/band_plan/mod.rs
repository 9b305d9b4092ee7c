//! The planner for modules that take bitmaps: the SGD-A and Green's firmware.
//!
//! Its first sweep sends lines or blocks where they save bytes. Its second goes along each band, and sends
//! a bitmap for each run of changed columns. Where the module can, a stretch of equal columns goes as one
//! fill, and a bitmap takes in the rows below it if that saves bytes.

mod block;
pub mod interface;
pub mod piece;
pub mod sweep;
