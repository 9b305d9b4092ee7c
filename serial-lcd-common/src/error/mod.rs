//! Why a call fails, or a command cannot be built.

pub mod internal;
pub mod public;
pub mod range;
