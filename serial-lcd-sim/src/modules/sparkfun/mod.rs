//! The SparkFun backpack, with each of its firmwares.

mod backpack;
mod demo2009;
mod green;
mod ring;
mod v2009;
mod v2013;

pub use self::backpack::Panel;
use super::firmware::Firmware;
use crate::model::Quirk;

pub fn manufacture(panel: Panel, quirks: &[Quirk]) -> Box<dyn Firmware> {
    if quirks.contains(&Quirk::FirmwareGreen) {
        Box::new(green::Green::new(panel))
    } else if quirks.contains(&Quirk::Firmware2009) {
        Box::new(v2009::V2009::new(panel))
    } else {
        Box::new(v2013::V2013::new(panel))
    }
}
