//! What the tests and benchmarks share: each driver on its simulated module, through any front.

pub mod pictures;
pub mod rig;
pub mod scenes;
pub mod subjects;
pub mod workload;
