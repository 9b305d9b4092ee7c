//! Lengths of time, and the settings that lengthen the driver's waits.

use core::cmp::Ordering;
use core::ops::{Add, Sub};

use crate::avr::word_product;

/// A length of time in microseconds. Arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Micros(pub u32);

impl Micros {
    /// No time at all.
    pub const ZERO: Self = Self(0);

    /// Converts a number of milliseconds.
    pub const fn from_millis(millis: u32) -> Self {
        Self(millis.saturating_mul(1000))
    }

    /// This time, `count` times over.
    #[inline(never)]
    pub const fn times(self, count: u16) -> Self {
        self.product(count)
    }

    #[inline(always)]
    const fn product(self, count: u16) -> Self {
        // Two 16-bit products: an overflow-checked 32-bit one would link 64-bit code on small chips.
        let low = (self.0 & 0xFFFF) * count as u32;
        let high = (self.0 >> 16) * count as u32 + (low >> 16);
        Self(if high > 0xFFFF { u32::MAX } else { high << 16 | low & 0xFFFF })
    }
}

// On an 8-bit chip a call is much shorter than 32-bit arithmetic.
impl Ord for Micros {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    #[cfg_attr(target_pointer_width = "16", inline(never))]
    fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }
}

impl PartialOrd for Micros {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for Micros {
    type Output = Self;

    #[cfg_attr(target_pointer_width = "16", inline(never))]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Micros {
    type Output = Self;

    #[cfg_attr(target_pointer_width = "16", inline(never))]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

/// A time of up to 65 ms, in microseconds. On an 8-bit chip its arithmetic takes half as much code as that of `Micros`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Brief(pub u16);

impl Brief {
    /// Converts `time`, saturating at the longest `Brief`.
    pub fn of(time: Micros) -> Self {
        Self(time.0.try_into().unwrap_or(u16::MAX))
    }

    /// The sum of two times, saturating at the longest `Brief`.
    pub const fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    /// This time, `count` times over, where the caller knows that the product fits in a `Brief`.
    pub const fn few_times(self, count: u8) -> Self {
        Self(word_product(self.0, count as u16))
    }

    /// This time, `count` times over.
    pub const fn times(self, count: u16) -> Micros {
        Micros(self.0 as u32 * count as u32)
    }
}

/// How much longer than its time table the driver gives the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Margin(u8);

impl Margin {
    /// 10%, for measured times and a datasheet's "approx.".
    pub const DEFAULT: Self = Self(10);

    /// A margin that adds `percent` percent to each time.
    pub const fn from_percent(percent: u8) -> Self {
        Self(percent)
    }

    /// `time` with this margin added, rounded up.
    #[inline(always)] // A constant configuration then links no division.
    pub const fn apply(self, time: Micros) -> Micros {
        // Both divisions by 100 are written as wide products. The compiler could turn a real division into a narrow product,
        // against the rule of `avr.rs`.
        let hundreds = ((time.0 as u64 * 0x51EB_851F) >> 37) as u32;
        let extra = Micros(hundreds).product(self.0 as u16).0;
        let rest = (((time.0 - hundreds * 100) * self.0 as u32 + 99) * 5243) >> 19;
        Micros(time.0.saturating_add(extra).saturating_add(rest))
    }
}

/// How many bytes the port may still hold when its `flush` returns.
///
/// Too large a number only costs time. Too small a number starts waits early and garbles the screen. `docs/hosts.md` in the
/// repository has the number for each HAL. `PolledLcd` has a clock, and needs no backlog.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Backlog(pub u16);

impl Backlog {
    /// 33 bytes: a FIFO of 32, and the byte on the wire.
    pub const DEFAULT: Self = Self(33);
    /// For a port whose `flush` returns only after the last stop bit.
    pub const NONE: Self = Self(0);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn margin_rounds_up_and_saturates() {
        assert_eq!(Margin::DEFAULT.apply(Micros(139)), Micros(153));
        assert_eq!(Margin::from_percent(0).apply(Micros(139)), Micros(139));
        assert_eq!(Margin::from_percent(255).apply(Micros(3_000_000_000)), Micros(u32::MAX));
    }

    #[test]
    fn every_margin_is_exact() {
        for (percent, time) in (0..=255).flat_map(|percent| {
            (0..200).chain([65_599, 9_999_999]).map(move |time| (percent, time))
        }) {
            let expected = (time * (100 + u32::from(percent))).div_ceil(100);
            assert_eq!(Margin::from_percent(percent).apply(Micros(time)), Micros(expected));
        }
    }

    #[test]
    fn products_are_exact_or_saturate() {
        assert_eq!(Micros(70_001).times(60_000), Micros(4_200_060_000));
        assert_eq!(Micros(131_071).times(60_000), Micros(u32::MAX));
        assert_eq!(Micros(u32::MAX).times(2), Micros(u32::MAX));
    }
}
