//! The length of a bit, in ticks of a counter.

use crate::units::{Quantity, RangeError, check};

/// The fewest ticks in a bit. An edge may be off by a tenth of a bit, and with fewer ticks rounding would use up most of that.
const FEWEST_TICKS: u16 = 8;
/// The most ticks in a bit. A counter of 16 bits can tell early from late only within half of its range.
const MOST_TICKS: u16 = 30_000;

/// A reading of a 16-bit counter, or a number of its ticks, to a 65536th of a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ticks(u32);

impl Ticks {
    /// The middle of the tick `reading`, so that rounding a later time down gives the nearest tick.
    pub const fn middle_of(reading: u16) -> Self {
        Self((reading as u32) << 16 | 0x8000)
    }

    pub const fn whole(self) -> u16 {
        (self.0 >> 16) as u16
    }

    /// The sum of two values, which wraps as the counter does.
    pub const fn plus(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

/// How long a bit lasts on a [`PinPort`](crate::api::PinPort), in ticks of its counter and a fraction of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BitTime(Ticks);

impl BitTime {
    /// The length of a bit at `baud` bits a second, with a counter that runs at `ticks_per_second`.
    ///
    /// Refuses a bit of under 8 or over 30000 ticks. In that case, change the counter's prescaler.
    #[inline(always)] // Constant rates then link no division.
    pub const fn new(ticks_per_second: u32, baud: u32) -> Result<Self, RangeError> {
        let ticks = match ((ticks_per_second as u64) << 16).checked_div(baud as u64) {
            Some(ticks) => ticks,
            None => u64::MAX,
        };
        match check(Quantity::TicksPerBit, (ticks >> 16) as u32, FEWEST_TICKS, MOST_TICKS) {
            Ok(()) => Ok(Self(Ticks(ticks as u32))),
            Err(error) => Err(error),
        }
    }

    pub(super) const fn ticks(self) -> Ticks {
        self.0
    }
}
