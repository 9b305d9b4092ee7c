//! Graphics: geometry, frames, the draw targets and their planners.

#[cfg(feature = "graphics")]
pub mod band_plan;
#[cfg(feature = "graphics")]
pub mod buffered;
#[cfg(feature = "graphics")]
pub mod direct;
#[cfg(feature = "graphics")]
pub mod flush;
#[cfg(feature = "graphics")]
pub mod frame;
pub mod geometry;
#[cfg(feature = "graphics")]
pub mod interface;
#[cfg(feature = "graphics")]
pub mod orientation;
#[cfg(feature = "graphics")]
pub mod paged;
#[cfg(feature = "graphics")]
pub mod pass;
pub mod stroke;
#[cfg(feature = "graphics")]
pub mod stroke_plan;
