//! The ways in which a driver can be called.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Front {
    Blocking,
    Async,
    Polled,
}

pub const FRONTS: [Front; 3] = [Front::Blocking, Front::Async, Front::Polled];
