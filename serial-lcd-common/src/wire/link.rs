//! Between the byte queue and the port: what the front must do next.
//!
//! The queue and the link outlive the call that queued the bytes, so the next call finishes a failed or dropped one.

use super::{
    Allowance, ByteQueue, ByteTime, Delays, Doubt, Effort, HalSettings, Hold, Pacer, Planning,
    Reading, SendError,
};
use crate::units::Micros;

/// The next thing for a front to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Write,
    Flush,
    Wait,
    /// Take a byte if one has arrived, without waiting.
    Read,
    Idle,
}

/// The state of the line to the module.
#[derive(Clone, Debug)]
#[repr(C)] // The fields that start as zeros are side by side, so one loop sets them.
pub struct Link {
    pub(crate) reading: Reading,
    pub(crate) doubt: Doubt,
    pub(crate) planning: Planning,
    /// [`Pacer::admit`]. It is set only if the port has a limit on its capacity, so that no other program links it.
    admit: Option<fn(&mut Pacer, u8) -> u8>,
    pub(crate) delays: Delays,
    pub(crate) pacer: Pacer,
}

impl Link {
    /// A line on which nothing has been sent.
    #[inline(always)]
    pub const fn new(byte_time: ByteTime, allowance: Allowance, hal: HalSettings) -> Self {
        Self {
            pacer: Pacer::new(byte_time, allowance, hal.backlog, hal.port_capacity),
            admit: if hal.port_capacity.is_some() { Some(Pacer::admit) } else { None },
            planning: Planning::NONE,
            doubt: if hal.dma { Doubt::NotNow } else { Doubt::Never },
            delays: Delays::new(hal.slack),
            reading: Reading::NotAsked,
        }
    }

    /// The wire time of a byte.
    pub fn byte_time(&self) -> ByteTime {
        self.pacer.byte_time
    }

    /// Notes that the bytes written so far keep the module busy for `work` more, even if their command has not ended.
    pub fn owe(&mut self, work: Micros) {
        self.pacer.owe(work);
    }

    /// Sends nothing until the module is idle and `time` has passed.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn pause(&mut self, time: Micros) {
        self.pacer.silence(time);
        self.planning.runs_ahead = false;
    }

    /// The time that the user adds to every wait.
    pub fn slack(&self) -> Micros {
        self.delays.slack
    }

    /// Pauses for `time`, but for no longer than one call of the delay may take.
    ///
    /// Returns the length of the pause, plus the time by which the last wait ran over.
    pub fn pause_briefly(&mut self, time: Micros) -> Micros {
        let pause = self.delays.slice(time);
        self.pause(pause);
        #[cfg(feature = "nb")]
        let pause = pause + core::mem::take(&mut self.delays.overslept);
        pause
    }

    /// Returns the wire time of the port's backlog, less one byte. The link no longer waits for that
    /// time after the next flush.
    pub fn take_backlog(&mut self) -> Micros {
        self.pacer.take_backlog()
    }

    /// Notes a planner's work. The planner's next step then comes before any wait that is due.
    pub fn spend(&mut self, effort: Effort) {
        self.planning.spend(effort);
    }

    /// Changes the baud rate to that of `byte_time`, once the command in `queue` has been written at the present rate.
    pub fn change_rate(&mut self, queue: &mut ByteQueue, byte_time: ByteTime) {
        queue.takes_longer(self.pacer.change_rate(byte_time, queue.unsent())).exclusive();
    }

    /// What the front must do next to send `queue`. `reads` says whether the front can read from its port.
    pub(crate) fn action(&self, queue: &ByteQueue, reads: bool) -> Action {
        match self.pacer.hold() {
            _ if self.planning.runs_ahead && queue.is_empty() => Action::Idle,
            Some(Hold::Flush) => Action::Flush,
            Some(Hold::Wait(_)) => Action::Wait,
            None if !queue.is_empty() => Action::Write,
            None if reads && self.reading.is_asked() => Action::Read,
            None => Action::Idle,
        }
    }

    /// The bytes to write, which on a DMA port are in doubt until [`wrote`](Self::wrote) is called.
    pub(crate) fn begin_write<'a>(&mut self, queue: &'a ByteQueue) -> &'a [u8] {
        self.doubt.set(true);
        self.pacer.lift_barrier();
        let unsent = queue.unsent();
        queue.front(self.admit.map_or(unsent, |admit| admit(&mut self.pacer, unsent)))
    }

    // Inlined on a 32-bit chip, this makes the compiler copy the whole link to the stack and back.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub(crate) fn wrote<E>(
        &mut self,
        queue: &mut ByteQueue,
        count: usize,
    ) -> Result<(), SendError<E>> {
        self.doubt.set(false);
        let count = count.min(queue.unsent().into()) as u8;
        if count == 0 {
            return Err(SendError::WriteZero);
        }
        self.pacer.wrote(count);
        if queue.remove(count) {
            self.pacer.end_command(queue.take_work());
            if queue.take_exclusive() {
                self.pause(Micros::ZERO);
            }
        }
        Ok(())
    }

    /// How much of the wait that is due the next call of the delay covers.
    pub(crate) fn next_slice(&self) -> Micros {
        self.delays.slice(self.pacer.excess())
    }

    /// Settles the doubt about a write that was cut short, by allowing for the time that its whole command would take.
    pub(crate) fn settle_doubt(&mut self, queue: &mut ByteQueue) {
        self.doubt.set(false);
        self.pacer.count(queue.unsent());
        self.pacer.owe(queue.take_work());
    }

    /// Drops what is left of the command under way, and returns whether anything was left.
    pub(crate) fn give_up(&mut self, queue: &mut ByteQueue) -> bool {
        self.pacer.cancel_change_of_rate();
        queue.clear()
    }
}
