//! When the 2009 firmware's demo looks for the byte that ends it. Its pictures are not drawn.
//!
//! The lengths of the text and of a lap are measured. Those of the stretches in which it does not
//! look are worked out from its source and the measured time of a pixel.

use std::time::Duration;

use super::backpack::Panel;
use crate::modules::firmware::{micros, millis};

/// What the demo does about the first byte that arrives.
#[derive(Clone, Copy, Debug)]
pub struct Ending {
    /// How long it goes on before it prints its last character.
    pub deaf_for: Duration,
    /// The laps that it has finished by then, each of which inverted the video.
    pub laps: u128,
}

/// The ending for a byte that arrives when the demo has done `elapsed` of its work.
pub fn ending(panel: Panel, elapsed: Duration) -> Ending {
    let lap = millis(panel.either(25_000, 6000));
    let laps = elapsed.as_micros() / lap.as_micros();
    let at = micros((elapsed.as_micros() % lap.as_micros()) as u64);
    // The boxes, the logo and a pause of a second end the lap, and it looks during none of them.
    if lap - at <= millis(panel.either(2570, 1420)) {
        return Ending { deaf_for: lap - at, laps: laps + 1 };
    }
    let clear_between_pages = millis(1710)..millis(1783);
    let deaf_for = if at >= millis(panel.either(10_400, 3500)) {
        // The fans of lines are the longest stretch among the shapes, so they stand for all.
        millis(panel.either(1000, 400))
    } else if panel == Panel::Large && clear_between_pages.contains(&at) {
        clear_between_pages.end - at
    } else {
        Duration::ZERO
    };
    Ending { deaf_for, laps }
}
