//! The front for a superloop: embedded-hal-nb, and the time passed in.

use embedded_hal_nb::serial::{ErrorType, Read, Write};

use crate::command::{Clear, Command, Print};
use crate::driver::{Buffer, Driver};
use crate::error::Error;
use crate::link::{Action, Link};
use crate::module::{Module, Start, Step, TwoWay, WriteOnly};
use crate::range::RangeError;
use crate::task::{self, Flushing, Restoring, Sending, Starting, Task};
use crate::units::Micros;

/// A reading of a clock that runs forward and wraps at 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant(u32);

impl Instant {
    /// From a microsecond counter. Cast a wider one with `as u32`.
    pub const fn from_micros(micros: u32) -> Self {
        Self(micros)
    }

    /// From a millisecond counter. Each wait then takes up to 2 ms longer than it need.
    pub const fn from_millis(millis: u32) -> Self {
        Self(millis.wrapping_mul(1000))
    }
}

#[derive(Clone, Copy, Debug)]
enum Timer {
    Stopped,
    /// A wait fell due during the poll at this time. It is counted from the clock's next tick,
    /// because the reading may be coarse and is older than the bytes just written.
    Armed(Instant),
    CountedUpTo(Instant),
}

/// The front of a `PolledLcd`: an embedded-hal-nb serial port.
#[derive(Debug)]
pub struct Polled<P> {
    port: P,
    timer: Timer,
    latest: Ticket,
}

/// Tells the latest operation from those that it replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Ticket(u16);

/// A call on a `PolledLcd` that returns `O`. It does nothing until it is passed to `poll`.
///
/// It does not borrow the driver. Dropping it, or starting another, abandons it safely.
#[derive(Debug)]
#[must_use = "an operation does nothing until it is polled"]
pub struct Operation<T, O = ()> {
    task: T,
    ticket: Ticket,
    /// `None` once the operation has ended.
    step: Option<Step<O>>,
}

/// A wiring that the port `P` can serve.
pub trait Listen<P: ErrorType> {
    /// Takes a byte if one has arrived.
    fn look(port: &mut P) -> Result<Option<u8>, P::Error>;
}

impl<P: ErrorType> Listen<P> for WriteOnly {
    fn look(_: &mut P) -> Result<Option<u8>, P::Error> {
        Ok(None)
    }
}

impl<P: Read> Listen<P> for TwoWay {
    fn look(port: &mut P) -> Result<Option<u8>, P::Error> {
        crate::port::ready_or_none(port.read())
    }
}

impl<P: Write> Polled<P> {
    fn empty<W: Listen<P>>(&mut self, link: &mut Link, now: Instant) -> nb::Result<(), P::Error> {
        loop {
            match link.action() {
                Action::Write(&[byte, ..]) => {
                    self.port.write(byte)?;
                    // One byte is never a write of zero.
                    let _ = link.wrote(1);
                }
                Action::Flush => {
                    self.port.flush()?;
                    link.flushed();
                }
                Action::Wait(time) => {
                    let elapsed = self.elapsed(now);
                    link.waited(elapsed.min(time));
                    if elapsed < time {
                        return Err(nb::Error::WouldBlock);
                    }
                    self.timer = Timer::Stopped;
                }
                Action::Read => link.looked(W::look(&mut self.port)?),
                Action::Idle | Action::Write([]) => return Ok(()),
            }
        }
    }

    fn elapsed(&mut self, now: Instant) -> Micros {
        let (timer, elapsed) = match self.timer {
            Timer::Stopped => (Timer::Armed(now), 0),
            Timer::Armed(then) if then == now => (self.timer, 0),
            Timer::Armed(_) => (Timer::CountedUpTo(now), 0),
            Timer::CountedUpTo(then) => (Timer::CountedUpTo(now), now.0.wrapping_sub(then.0)),
        };
        self.timer = timer;
        Micros(elapsed)
    }
}

/// # Polled: `PolledLcd`
///
/// Each `start_` method returns an [`Operation`] that does what the blocking method of that name does.
impl<M: Module<Wiring: Listen<P>>, P: Write> Driver<M, Polled<P>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing.
    #[inline(always)]
    pub fn new(port: P, config: M::Config) -> Self {
        Self::with_front(Polled { port, timer: Timer::Stopped, latest: Ticket(0) }, config)
    }

    /// Starts to blank the screen.
    pub fn start_clear(&mut self) -> Operation<Sending<Clear>> {
        self.operation(Sending::new(Clear))
    }

    /// Starts to show `text`, which may be borrowed or owned.
    pub fn start_print<T: AsRef<str>>(&mut self, text: T) -> Operation<Sending<Print<T>>> {
        self.operation(Sending::new(Print::new(text)))
    }
}

impl<M: Module<Wiring: Listen<P>>, P: Write, B> Driver<M, Polled<P>, B> {
    /// Starts the module from any state.
    pub fn start_init(&mut self) -> Operation<Starting> {
        self.after_silence(Starting::new(Start::Unknown))
    }

    /// Starts a module that has had no byte since it was powered.
    pub fn start_init_cold(&mut self) -> Operation<Starting> {
        self.after_silence(Starting::new(Start::Cold))
    }

    /// Starts a command, unless it does not suit the module's present modes.
    pub fn start_send<C: Command<M>>(
        &mut self,
        command: C,
    ) -> Result<Operation<Sending<C>, C::Output>, RangeError> {
        Ok(self.operation(Sending::checked(command, &self.cx)?))
    }

    /// Starts to send what changed in the buffer. Drawing may go on between polls.
    pub fn start_flush(&mut self) -> Operation<Flushing<M, B>>
    where
        B: Buffer<M>,
    {
        self.operation(Flushing::new())
    }

    /// Starts to send the modes, glyphs and buffered picture again.
    pub fn start_restore(&mut self) -> Operation<Restoring<M, B>>
    where
        B: Buffer<M>,
    {
        self.after_silence(Restoring::new())
    }

    /// Does all that `operation` can do without waiting, and returns `WouldBlock` until it ends.
    ///
    /// After [`Error::Port`], polling again goes on from the byte that failed.
    pub fn poll<T: Task<M, B>>(
        &mut self,
        operation: &mut Operation<T, T::Output>,
        now: Instant,
    ) -> nb::Result<T::Output, Error<P::Error>> {
        while let Some(step) =
            operation.step.as_mut().filter(|_| operation.ticket == self.front.latest)
        {
            // A port error does not end the operation.
            let emptied = self.front.empty::<M::Wiring>(&mut self.cx.link, now);
            emptied.map_err(|error| error.map(Error::Port))?;
            if let Some(result) =
                task::carry_on(&mut operation.task, step, Ok(()), &mut self.cx, &mut self.buffer)
            {
                operation.step = None;
                return Ok(result.map_err(Error::from)?);
            }
        }
        Err(Error::Stale.into())
    }

    /// The port, to change its baud rate.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.front.port
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.front.port
    }

    /// For a task that opens with a silence, towards which no earlier time may count.
    fn after_silence<T: Task<M, B>>(&mut self, task: T) -> Operation<T, T::Output> {
        self.front.timer = Timer::Stopped;
        self.operation(task)
    }

    fn operation<T: Task<M, B>>(&mut self, mut task: T) -> Operation<T, T::Output> {
        task::begin(&mut task, &mut self.cx);
        self.front.latest.0 = self.front.latest.0.wrapping_add(1);
        Operation { task, ticket: self.front.latest, step: Some(Step::More) }
    }
}
