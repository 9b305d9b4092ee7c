//! The four modules' firmware. None of it shares an opcode or a time with the drivers.

pub mod firmware;
mod parallax;
mod sgd_a;
mod sgx120;
mod sparkfun;

use self::firmware::Firmware;
use crate::model::{Model, Quirk};

/// A module as it leaves the factory, not yet booted.
pub fn manufacture(model: Model, quirks: &[Quirk]) -> Box<dyn Firmware> {
    match model {
        Model::SgdA => Box::new(sgd_a::SgdA::new(quirks)),
        Model::Sgx120 => Box::new(sgx120::Sgx120::new(quirks)),
        Model::Sparkfun128x64 => sparkfun::manufacture(sparkfun::Panel::Small, quirks),
        Model::Sparkfun160x128 => sparkfun::manufacture(sparkfun::Panel::Large, quirks),
        Model::Parallax27976 => Box::new(parallax::Parallax::new(16, 2, false, quirks)),
        Model::Parallax27977 => Box::new(parallax::Parallax::new(16, 2, true, quirks)),
        Model::Parallax27979 => Box::new(parallax::Parallax::new(20, 4, true, quirks)),
    }
}
