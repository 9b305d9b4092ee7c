//! The polled front's clock readings and timer: when its bytes have left the port, and how long it has waited since.

use core::hash::{Hash, Hasher};

use crate::units::Micros;

/// A reading of the host's clock, which counts up.
///
/// A clock of 32 bits may wrap. A narrower clock is safe too: the time across its wrap is not counted.
#[derive(Clone, Copy, Debug, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant {
    ticks: u32,
    micros_per_tick: u16,
}

impl Instant {
    /// A reading of a microsecond counter. Cast a counter of more than 32 bits with `as u32`.
    pub const fn from_micros(micros: u32) -> Self {
        Self { ticks: micros, micros_per_tick: 1 }
    }

    /// A reading of a millisecond counter. Each wait then takes up to 2 ms longer than necessary.
    pub const fn from_millis(millis: u32) -> Self {
        Self { ticks: millis, micros_per_tick: 1000 }
    }

    fn micros(self) -> u32 {
        self.ticks.wrapping_mul(self.micros_per_tick.into())
    }

    /// The time since `earlier`, or zero if the clock has gone backwards or `earlier` is from a different clock.
    fn since(self, earlier: Self) -> Micros {
        let ticks = self.ticks.wrapping_sub(earlier.ticks);
        let comparable = ticks.cast_signed() > 0 && self.micros_per_tick == earlier.micros_per_tick;
        if comparable { Micros(ticks).times(self.micros_per_tick) } else { Micros::ZERO }
    }
}

impl PartialEq for Instant {
    fn eq(&self, other: &Self) -> bool {
        self.micros() == other.micros()
    }
}

impl Hash for Instant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.micros().hash(state);
    }
}

/// Tracks the bytes on the wire by the clock, so that the polled front need not trust the port's `flush`.
///
/// A reading is older than whatever the same poll does, and may be coarse. So a byte's time, and a
/// wait, are counted only from the next reading that differs.
#[derive(Debug)]
pub struct Timer {
    /// The last reading. Until there is one, its `micros_per_tick` is zero: with an `Option`, an AVR would build the
    /// timer twice on its stack.
    last_reading: Instant,
    /// The longest that the bytes written before the last reading could still take, at the time of that reading.
    on_wire: Micros,
    /// The longest that the bytes written since the last reading can take.
    newly_written: Micros,
    /// Whether the time since the last reading counts towards a wait.
    counting: bool,
    /// The time up to the last reading that counts towards a wait, and that `take_waited` has not yet returned.
    waited: Micros,
    /// A time that runs down to zero with the clock, whatever is sent meanwhile. It holds the wait for room in the speaker.
    pub countdown: Micros,
}

impl Timer {
    pub const NEW: Self = Self {
        last_reading: Instant { ticks: 0, micros_per_tick: 0 },
        on_wire: Micros::ZERO,
        newly_written: Micros::ZERO,
        counting: false,
        waited: Micros::ZERO,
        countdown: Micros::ZERO,
    };

    pub fn read(&mut self, now: Instant) {
        let last = core::mem::replace(&mut self.last_reading, now);
        if last.micros_per_tick == 0 || last == now {
            return;
        }
        let elapsed = now.since(last);
        self.countdown = self.countdown - elapsed;
        if core::mem::replace(&mut self.counting, true) {
            self.waited = self.waited + (elapsed - self.on_wire);
        }
        self.on_wire = self.on_wire - elapsed + core::mem::take(&mut self.newly_written);
    }

    /// Takes a reading that is known to be later than all that the poll did, so that counting can start at once.
    pub fn read_afterwards(&mut self, now: Instant) {
        if self.counting {
            return self.read(now);
        }
        let elapsed = now.since(core::mem::replace(&mut self.last_reading, now));
        self.countdown = self.countdown - elapsed;
        // The true time may be up to a tick later than the reading.
        self.on_wire =
            (self.on_wire - elapsed).max(self.tick()) + core::mem::take(&mut self.newly_written);
        self.counting = true;
    }

    fn tick(&self) -> Micros {
        Micros(self.last_reading.micros_per_tick.max(1).into())
    }

    /// The time from the last reading until the bytes have left and `wait` has passed.
    ///
    /// If counting has yet to start, the result is one tick, as the next reading that differs starts the count.
    pub fn until_waited(&self, wait: Micros) -> Micros {
        if self.counting { self.on_wire + (wait - self.waited) } else { self.tick() }
    }

    /// Starts the count for the next wait now, so that no earlier time counts towards that wait.
    pub fn restart_wait(&mut self) {
        (self.counting, self.waited) = (false, Micros::ZERO);
    }

    /// Notes that a byte was written. The byte may start as late as `latency` from now, and then takes `byte_time`.
    pub fn wrote(&mut self, latency: Micros, byte_time: Micros) {
        self.newly_written = self.newly_written + (latency - self.until_sent()) + byte_time;
        self.restart_wait();
    }

    /// The longest that it can take for every byte to leave the port.
    pub fn until_sent(&self) -> Micros {
        self.on_wire + self.newly_written
    }

    pub fn take_waited(&mut self) -> Micros {
        core::mem::take(&mut self.waited)
    }
}
