//! A file for each module: its description, how its driver is built, and its test cards.

mod parallax;
mod sgd_a;
mod sgx120;
mod sparkfun;

use crate::setup::Module;

pub const DEFAULT: &Module = &sparkfun::SMALL;

pub const ALL: &[&Module] = &[
    &sgd_a::MODULE,
    &sgx120::MODULE,
    &sparkfun::SMALL,
    &sparkfun::LARGE,
    &parallax::SMALL,
    &parallax::LARGE,
];
