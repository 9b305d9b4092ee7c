//! The simulator's own tests, with no driver involved.

mod bare;
mod hosts;
mod modules;
mod sparkfun;
mod traces;
