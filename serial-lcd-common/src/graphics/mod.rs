//! Graphics: frames, paged drawing and the planners.

pub mod band_plan;
pub mod flush;
pub mod frame;
pub mod interface;
pub mod paged;
pub mod pass;
pub mod pixel_buffer;
pub mod stroke_plan;
