//! Dividing a wait among calls of the HAL's delay.

use crate::units::{Brief, Micros};

/// The longest single call of a delay. A watchdog can be fed between two, and a dropped one loses little.
const LONGEST_DELAY: Micros = Micros::from_millis(20);

#[derive(Clone, Debug)]
#[repr(C)]
pub struct Delays {
    /// How much longer than asked the wait before the last look lasted, which only a front with a clock knows.
    #[cfg(feature = "nb")]
    pub overslept: Micros,
    pub slack: Micros,
    /// The part of a wait that one call covers. With the slack it makes [`LONGEST_DELAY`].
    longest_slice: Brief,
}

impl Delays {
    #[inline(always)]
    pub const fn new(slack: Micros) -> Self {
        let half = LONGEST_DELAY.0 / 2;
        Self {
            #[cfg(feature = "nb")]
            overslept: Micros::ZERO,
            slack,
            longest_slice: Brief(
                if slack.0 < half { LONGEST_DELAY.0 - slack.0 } else { half } as u16
            ),
        }
    }

    /// How much of the wait `time` the next call covers. The call is for that and the slack.
    pub fn slice(&self, time: Micros) -> Micros {
        Brief::of(time).min(self.longest_slice).times(1)
    }
}
