#![doc = include_str!("../README.md")]

mod executor;
mod fault;
mod font;
mod framebuffer;
mod hal;
mod model;
mod modules;
mod port;
mod reading;
mod screen;
mod sim;
mod status;
mod trace;
mod violation;
mod world;

pub use embedded_graphics;
pub use fault::Fault;
pub use hal::Hal;
pub use model::{Model, Quirk};
pub use port::{Delay, Port, PortError};
pub use screen::Screen;
pub use sim::Sim;
pub use status::{Status, Tone};
pub use trace::{Event, Trace, TraceError};
pub use violation::{Cause, Violation};
