//! Dividing a wait among calls of the HAL's delay.

use crate::units::{Brief, Micros};

/// The longest single call of the HAL's delay. A watchdog can be fed between two calls, and a dropped call loses little time.
const LONGEST_DELAY: Micros = Micros::from_millis(20);

#[derive(Clone, Debug)]
#[repr(C)]
pub struct Delays {
    /// How much too long the wait before the last look at the input lasted. Only the polled front knows, as it has a clock.
    #[cfg(feature = "nb")]
    pub overslept: Micros,
    pub slack: Micros,
    /// The most of a wait that one call covers: [`LONGEST_DELAY`] less the slack, but at least half of `LONGEST_DELAY`.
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

    /// How much of the wait `time` the next call of the delay covers. The front adds the slack to that call.
    pub fn slice(&self, time: Micros) -> Micros {
        Brief::of(time).min(self.longest_slice).times(1)
    }
}
