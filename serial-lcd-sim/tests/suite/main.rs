//! The simulator's own tests, with no driver involved.

mod bare;
mod green;
mod hosts;
mod modules;
mod reading;
mod sparkfun;
mod tasks;
mod traces;
