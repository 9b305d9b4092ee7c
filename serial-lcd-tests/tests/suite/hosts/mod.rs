//! The habits of real ports, delays and clocks.

mod capacity;
mod habits;
mod settings;
