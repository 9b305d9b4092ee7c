//! The habits of real ports, delays and clocks.

mod answers;
mod capacity;
mod habits;
mod settings;
