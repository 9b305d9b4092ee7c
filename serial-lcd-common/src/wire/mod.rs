//! The queue of bytes, and the pacer that says when the next may go.

pub mod link;
pub mod pacer;
