//! The polled front's port and timer, and the loop that empties the byte queue without blocking.

use embedded_hal_nb::serial::{ErrorType, Read, Write};

use super::timer::{Instant, Timer};
use crate::module::{TwoWay, Wiring, WriteOnly};
use crate::units::Micros;
use crate::wire::{Action, ByteQueue, Link, Reading, SendError};

/// The most bytes that the timer may count as still on the wire. The timer assumes the slowest line, so without this limit
/// it would fall ever further behind in a long stream.
const MOST_ON_WIRE: u16 = 512;

#[derive(Debug)]
pub struct Sender<P> {
    pub port: P,
    pub timer: Timer,
    /// Whether the port's `flush` has ended since the last write. On some ports a second flush would never end.
    port_flushed: bool,
    /// Whether the last step was a planner's, and the timer went on counting through that step.
    counted_through_step: bool,
}

wiring_trait!(PolledWiring -> Result<Option<u8>, P::Error>);

impl<P: ErrorType> PolledWiring<P> for WriteOnly {
    fn try_read(_: &mut P) -> Result<Option<u8>, P::Error> {
        Ok(None)
    }
}

impl<P: Read> PolledWiring<P> for TwoWay {
    fn try_read(port: &mut P) -> Result<Option<u8>, P::Error> {
        crate::port::adapted::ready_or_none(port.read())
    }
}

/// Whether a planner is at work, and has asked for no pause that would have to start now.
fn is_planning(link: &Link) -> bool {
    link.planning.runs_ahead && !link.pacer.is_silenced()
}

impl<P: Write> Sender<P> {
    pub fn new(port: P) -> Self {
        Self { port, timer: Timer::NEW, port_flushed: true, counted_through_step: false }
    }

    /// How long after the last reading of the clock `drain` can get further.
    pub fn until_useful(&self, queue: &ByteQueue, link: &Link) -> Micros {
        let byte_time = link.byte_time().at_most(1);
        let time = match link.action(queue, true) {
            // The port is full. Waking when half of its bytes have left leaves time to fill it again.
            Action::Write => Micros(self.timer.until_sent().0 / 2).max(byte_time),
            Action::Flush if self.timer.until_sent() == Micros::ZERO => byte_time,
            Action::Flush | Action::Wait => self.timer.until_waited(link.pacer.excess()),
            Action::Read | Action::Idle => Micros::ZERO,
        };
        // However coarse the clock, a byte of an answer must be taken before the next arrives.
        if link.reading == Reading::Listening { time.min(Micros(byte_time.0 / 2)) } else { time }
    }

    /// Empties the queue as far as it can without blocking. `clock` gives a new reading, if the caller has a clock.
    #[cfg_attr(target_pointer_width = "16", inline(never))] // Inlined, its variables would take up stack during every step.
    pub fn drain<W: Wiring + PolledWiring<P>>(
        &mut self,
        queue: &mut ByteQueue,
        link: &mut Link,
        clock: impl FnOnce() -> Option<Instant>,
    ) -> nb::Result<(), SendError<P::Error>> {
        if core::mem::take(&mut self.counted_through_step) && !is_planning(link) {
            self.timer.restart_wait();
        }
        // The front looks before any wait is over. A wait can take two polls, which would halve the chances to take a byte
        // before the next arrives.
        if link.reading == Reading::Listening
            && let Some(byte) = W::try_read(&mut self.port).map_err(SendError::Port)?
        {
            link.reading = Reading::Byte(byte);
        }
        loop {
            match link.action(queue, W::ANSWERS) {
                Action::Write => {
                    // A wait that comes before a question says nothing of how late its answer is.
                    if W::ANSWERS {
                        link.delays.overslept = Micros::ZERO;
                    }
                    self.write(queue, link).map_err(|error| error.map(SendError::Port))?
                }
                Action::Flush => self.flush(link).map_err(|error| error.map(SendError::Port))?,
                Action::Wait => {
                    let (time, waited) = (link.pacer.excess(), self.timer.take_waited());
                    // The module works on through a poll that comes late.
                    link.pacer.waited(waited);
                    if waited < time {
                        return Err(nb::Error::WouldBlock);
                    }
                    if W::ANSWERS {
                        link.delays.overslept = waited - time;
                    }
                }
                Action::Read => {
                    // A time-out assumes that each wait between two looks includes the slack, as it does on the
                    // fronts that have a delay.
                    if W::ANSWERS {
                        self.timer.wrote(link.delays.slack, Micros::ZERO);
                    }
                    link.reading.found(W::try_read(&mut self.port).map_err(SendError::Port))?
                }
                Action::Idle if link.planning.take_turn_end() => return Err(nb::Error::WouldBlock),
                // The bytes travel and the module works while the planner runs, so the timer starts counting now.
                Action::Idle if is_planning(link) => {
                    if let Some(now) = clock() {
                        self.timer.read_afterwards(now);
                    }
                    self.counted_through_step = true;
                    return Ok(());
                }
                Action::Idle => {
                    self.timer.restart_wait();
                    return Ok(());
                }
            }
        }
    }

    fn write(&mut self, queue: &mut ByteQueue, link: &mut Link) -> nb::Result<(), P::Error> {
        if self.timer.until_sent() > link.byte_time().at_most(MOST_ON_WIRE) {
            return Err(nb::Error::WouldBlock);
        }
        let result = self.port.write(link.begin_write(queue).first().copied().unwrap_or_default());
        if let Err(nb::Error::WouldBlock) = result {
            // The write did not begin after all.
            link.doubt.set(false);
            link.pacer.lift_barrier();
            return result;
        }
        self.timer.wrote(link.delays.slack, link.byte_time().at_most(1));
        self.port_flushed = false;
        result.map(|()| _ = link.wrote::<P::Error>(queue, 1))
    }

    /// Ends once the port and the clock both say that every byte has left.
    fn flush(&mut self, link: &mut Link) -> nb::Result<(), P::Error> {
        if !self.port_flushed {
            self.port.flush().inspect_err(|_| _ = self.timer.take_waited())?;
            self.port_flushed = true;
        }
        if self.timer.until_sent() > Micros::ZERO {
            return Err(nb::Error::WouldBlock);
        }
        link.pacer.drained();
        Ok(())
    }
}
