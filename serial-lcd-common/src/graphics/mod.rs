//! Graphics: geometry, frames, the draw targets and their planners.

#[cfg(feature = "graphics")]
pub mod buffered;
#[cfg(feature = "graphics")]
pub mod clip;
#[cfg(feature = "graphics")]
pub mod direct;
#[cfg(feature = "graphics")]
pub mod frame;
pub mod geometry;
#[cfg(feature = "graphics")]
pub mod interface;
pub mod stroke;
#[cfg(feature = "graphics")]
pub mod stroke_plan;
