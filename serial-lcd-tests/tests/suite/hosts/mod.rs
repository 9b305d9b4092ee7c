//! The habits of real ports, delays and clocks.

mod habits;
mod settings;
