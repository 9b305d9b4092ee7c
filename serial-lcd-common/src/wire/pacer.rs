//! The pacer, which works out how long to hold back the next byte so that the module keeps up. It needs no clock.

use core::num::NonZeroU16;

use crate::units::{Backlog, Brief, Micros};

/// How far off its nominal rate a host's UART may run, in thousandths.
const BAUD_TOLERANCE: u64 = 35;

/// The count of unflushed bytes stops at this number. On an AVR such a limit takes less flash than a saturating sum.
const MOST_COUNTED: u16 = 0xFF00;

/// The microseconds that one 8N1 byte takes on a line that may be a little fast or slow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteTime {
    shortest: u16,
    longest: u16,
}

impl ByteTime {
    /// Stands for no baud rate, as does any value whose `longest` is zero. Unlike a `None`, it is all zeros in memory.
    const NONE: Self = Self { shortest: 0, longest: 0 };

    /// The byte time at `baud` bits a second, which must be at least 300.
    pub const fn at(baud: u32) -> Self {
        const TEN_BITS: u64 = 10 * 1_000_000 * 1000;
        Self {
            shortest: (TEN_BITS / (baud as u64 * (1000 + BAUD_TOLERANCE))) as u16,
            longest: TEN_BITS.div_ceil(baud as u64 * (1000 - BAUD_TOLERANCE)) as u16,
        }
    }

    /// The shortest time that this number of `bytes` can take.
    pub const fn at_least(self, bytes: u16) -> Micros {
        Micros(self.shortest as u32 * bytes as u32)
    }

    /// The longest time that this number of `bytes` can take.
    pub const fn at_most(self, bytes: u16) -> Micros {
        Micros(self.longest as u32 * bytes as u32)
    }

    /// The mean time of one byte, which the planners compare their choices by.
    pub const fn mean(self) -> Brief {
        Brief(self.shortest + (self.longest - self.shortest) / 2)
    }

    /// The mean time that this number of `bytes` takes.
    pub const fn typical(self, bytes: u16) -> Micros {
        self.mean().times(bytes)
    }
}

/// How much unfinished work, in byte times, the module may have when the next byte starts.
///
/// The allowance is zero for a module that must be idle by then, and larger for a module that buffers its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowance(pub u8);

/// What must happen before the next byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    Flush,
    Wait(Micros),
}

/// What the next write waits for, besides the work that exceeds the allowance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Barrier {
    None,
    /// The write waits until the port has been flushed.
    Flushed,
    /// The write waits until the port is empty and the module is idle, so the allowance does not apply.
    Idle,
}

/// Tracks the bytes in the port and the work that the module *owes*, which is the time that it still needs for its commands.
#[derive(Clone, Debug)]
#[repr(C)] // The fields that start as zeros are side by side, so one loop sets them.
pub struct Pacer {
    pub byte_time: ByteTime,
    backlog: Backlog,
    allowance: Allowance,
    barrier: Barrier,
    /// The byte time that applies once the command under way has been written, or `NONE` if the rate was never changed. The
    /// change waits here because a start may yet drop that command.
    next_byte_time: ByteTime,
    /// The most work that the module can have left once the last byte written has arrived.
    owed: Micros,
    /// The port's capacity, which is the most that `queued` may be.
    capacity: u16,
    /// The number of bytes written since the port was last flushed.
    queued: u16,
}

impl Pacer {
    #[inline(always)]
    pub const fn new(
        byte_time: ByteTime,
        allowance: Allowance,
        backlog: Backlog,
        capacity: Option<NonZeroU16>,
    ) -> Self {
        let capacity = match capacity {
            Some(bytes) => bytes.get(),
            None => 0,
        };
        Self {
            byte_time,
            allowance,
            backlog,
            next_byte_time: ByteTime::NONE,
            capacity,
            queued: 0,
            owed: Micros::ZERO,
            barrier: Barrier::None,
        }
    }

    /// How long the next byte must wait once the port is empty.
    pub fn excess(&self) -> Micros {
        let allowed = if self.barrier == Barrier::Idle { 0 } else { self.allowance.0 };
        self.owed - self.byte_time.at_least(allowed.into())
    }

    pub fn hold(&self) -> Option<Hold> {
        let excess = self.excess();
        let late = excess > Micros::ZERO;
        if self.queued > 0 && (late || self.barrier != Barrier::None) {
            Some(Hold::Flush)
        } else {
            late.then_some(Hold::Wait(excess))
        }
    }

    /// Whether the port is empty and the module has finished.
    pub fn is_idle(&self) -> bool {
        self.queued == 0 && self.owed == Micros::ZERO
    }

    pub fn lift_barrier(&mut self) {
        self.barrier = Barrier::None;
    }

    /// Returns how many of `bytes` fit in the port, and asks for a flush after the write that fills it.
    pub fn admit(&mut self, bytes: u8) -> u8 {
        match self.capacity.min(MOST_COUNTED).saturating_sub(self.queued) {
            // The byte that fills the port goes alone, so that a short write brings no early flush.
            room @ 2.. => (room - 1).min(bytes.into()) as u8,
            _ => {
                // The count of bytes starts again at each flush, so any backlog that the flush leaves has to be waited out.
                let has_backlog = self.backlog != Backlog::NONE;
                self.barrier = if has_backlog { Barrier::Idle } else { Barrier::Flushed };
                1
            }
        }
    }

    /// Notes that `bytes` more were written. The module goes on working while they cross the wire.
    pub fn wrote(&mut self, bytes: u8) {
        self.count(bytes);
        self.waited(self.byte_time.at_least(bytes.into()));
    }

    /// Sets the backlog to none, for a port whose `flush` is known to drain it.
    #[cfg(feature = "std")]
    pub fn forget_backlog(&mut self) {
        self.backlog = Backlog::NONE;
    }

    pub fn flushed(&mut self) {
        self.owe(self.byte_time.at_most(self.queued.min(self.backlog.0)));
        self.drained();
    }

    /// Stops counting all but one of the bytes that a flush may leave in the port, and returns their time.
    pub fn take_backlog(&mut self) -> Micros {
        let bytes = self.queued.min(self.backlog.0).saturating_sub(1);
        // One byte stays counted, so that the flush still happens.
        self.queued = self.queued.min(1);
        self.byte_time.at_most(bytes)
    }

    /// Notes that every byte has left the port.
    pub fn drained(&mut self) {
        self.queued = 0;
    }

    /// Notes that the port may hold `bytes` more bytes. Unlike `wrote`, this takes no time off the work that the module owes.
    pub fn count(&mut self, bytes: u8) {
        if self.queued < MOST_COUNTED {
            self.queued += u16::from(bytes);
        }
    }

    pub fn waited(&mut self, time: Micros) {
        self.owed = self.owed - time;
    }

    pub fn owe(&mut self, work: Micros) {
        self.owed = self.owed + work;
    }

    /// Notes that the last byte of a command has been written, and that the command takes the module `work`.
    pub fn end_command(&mut self, work: Micros) {
        if self.next_byte_time.longest != 0 {
            self.byte_time = self.next_byte_time;
        }
        self.owe(work);
    }

    /// Holds back the next byte until the port is empty, the module is idle, and `time` has passed.
    pub fn silence(&mut self, time: Micros) {
        self.owed = self.owed.max(time);
        self.barrier = Barrier::Idle;
    }

    #[cfg(feature = "nb")]
    pub fn is_silenced(&self) -> bool {
        self.barrier == Barrier::Idle
    }

    /// Changes the baud rate at the end of the command, of which `unsent` bytes have yet to be written.
    ///
    /// Returns how long the bytes and the work that are under way at the old rate can still take.
    pub fn change_rate(&mut self, byte_time: ByteTime, unsent: u8) -> Micros {
        let in_port = self.queued.min(self.backlog.0).saturating_add(unsent.into());
        let under_way = self.owed + self.byte_time.at_most(in_port);
        self.next_byte_time = byte_time;
        self.owed = Micros::ZERO;
        under_way
    }

    pub fn cancel_change_of_rate(&mut self) {
        self.next_byte_time.longest = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pacer(allowance: u8, backlog: u16) -> Pacer {
        Pacer::new(ByteTime::at(9600), Allowance(allowance), Backlog(backlog), None)
    }

    #[test]
    fn work_within_the_allowance_streams() {
        let mut pacer = pacer(2, 33);
        for _ in 0..1000 {
            pacer.wrote(5);
            pacer.owe(Micros(2000));
            assert_eq!(pacer.hold(), None);
        }
    }

    #[test]
    fn a_wait_covers_only_the_bytes_that_can_still_be_queued() {
        for (written, backlog, wait) in [(3, 0, 40_000), (3, 33, 43_240), (200, 33, 75_640)] {
            let mut pacer = pacer(0, backlog);
            pacer.wrote(written);
            pacer.owe(Micros(40_000));
            assert_eq!(pacer.hold(), Some(Hold::Flush));
            pacer.flushed();
            assert_eq!(pacer.hold(), Some(Hold::Wait(Micros(wait))));
            pacer.waited(Micros(wait));
            assert_eq!(pacer.hold(), None);
        }
    }
}
