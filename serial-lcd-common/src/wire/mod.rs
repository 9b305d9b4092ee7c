//! From queued bytes to the port: the pacer, and the other parts of the link.

pub mod bytes;
mod delay;
pub mod doubt;
pub mod input;
pub mod link;
pub mod pacer;
pub mod planning;
pub mod settings;
