//! A delay that puts the thread to sleep.

use std::time::Duration;

use embedded_hal::delay::DelayNs;

/// A delay that puts the thread to sleep. `Lcd::open` uses it.
#[derive(Clone, Copy, Debug, Default)]
pub struct StdDelay;

impl DelayNs for StdDelay {
    fn delay_ns(&mut self, ns: u32) {
        std::thread::sleep(Duration::from_nanos(ns.into()));
    }
}
