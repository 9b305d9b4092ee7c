//! The front for a superloop: embedded-hal-nb, and the time passed in.

use core::fmt;

use embedded_hal_nb::serial::{ErrorType, Read, Write};

use super::timer::{Instant, Timer};
use crate::call::flush::Flushing;
use crate::call::restore::Restoring;
use crate::call::send::Sending;
use crate::call::start::Starting;
use crate::call::task::{self, Task};
use crate::error::internal::SendError;
use crate::error::public::Error;
use crate::error::range::RangeError;
use crate::front::driver::Driver;
use crate::module::buffer::Buffer;
use crate::module::command::{Clear, Command};
use crate::module::interface::Module;
use crate::module::start::Start;
use crate::module::step::Step;
use crate::module::wiring::{TwoWay, WriteOnly};
use crate::text::commands::{ClearToEndOfRow, SetCursor};
use crate::text::formatted::Formatted;
use crate::text::print::Print;
use crate::wire::link::{Action, Link};
use crate::wire::units::Micros;

/// The timer assumes the slowest line, so it falls behind in a long stream. This bounds how far, in bytes.
const MOST_ON_WIRE: u16 = 512;

/// The front of a `PolledLcd`: an embedded-hal-nb serial port.
#[derive(Debug)]
pub struct Polled<P> {
    port: P,
    timer: Timer,
    /// The port's `flush` has ended since the last write. On some ports a second one would never end.
    port_flushed: bool,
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

/// A wiring that the port `P` can serve: any port if it is `WriteOnly`, and one that reads if it is `TwoWay`.
///
/// The polled front calls this when a step has asked for input.
pub trait Receive<P: ErrorType> {
    /// Takes a byte if one has arrived.
    fn try_read(port: &mut P) -> Result<Option<u8>, P::Error>;
}

impl<P: ErrorType> Receive<P> for WriteOnly {
    fn try_read(_: &mut P) -> Result<Option<u8>, P::Error> {
        Ok(None)
    }
}

impl<P: Read> Receive<P> for TwoWay {
    fn try_read(port: &mut P) -> Result<Option<u8>, P::Error> {
        crate::port::adapted::ready_or_none(port.read())
    }
}

impl<P: Write> Polled<P> {
    fn drain<W: Receive<P>>(&mut self, link: &mut Link) -> nb::Result<(), Error<P::Error>> {
        loop {
            match link.action() {
                Action::Write => self.write(link).map_err(|error| error.map(Error::Port))?,
                Action::Flush => self.flush(link).map_err(|error| error.map(Error::Port))?,
                Action::Wait(time) => {
                    let waited = self.timer.take_waited();
                    link.waited(waited.min(time));
                    if waited < time {
                        return Err(nb::Error::WouldBlock);
                    }
                }
                Action::Read => link
                    .read_done(W::try_read(&mut self.port).map_err(SendError::Port))
                    .map_err(Error::from)?,
                Action::Idle => {
                    self.timer.restart_wait();
                    return Ok(());
                }
            }
        }
    }

    fn write(&mut self, link: &mut Link) -> nb::Result<(), P::Error> {
        if self.timer.until_sent() > link.byte_time().at_most(MOST_ON_WIRE) {
            return Err(nb::Error::WouldBlock);
        }
        let result = self.port.write(link.begin_write().first().copied().unwrap_or_default());
        if let Err(nb::Error::WouldBlock) = result {
            // Here a write of nothing is no fault.
            let _ = link.wrote(0);
            return result;
        }
        self.timer.wrote(link.slack(), link.byte_time().at_most(1));
        self.port_flushed = false;
        result.map(|()| _ = link.wrote(1))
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
        link.drained();
        Ok(())
    }
}

/// # Polled: `PolledLcd`
///
/// Each `start_` method returns an [`Operation`] that does what the blocking method of that name does.
impl<M: Module<Wiring: Receive<P>>, P: Write> Driver<M, Polled<P>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing.
    #[inline(always)]
    pub fn new(port: P, config: M::Config) -> Self {
        Self::with_front(
            Polled { port, timer: Timer::default(), port_flushed: true, latest: Ticket(0) },
            config,
        )
    }

    /// Starts to blank the screen.
    pub fn start_clear(&mut self) -> Operation<Sending<Clear>> {
        self.operation(Sending::new(Clear))
    }

    /// Starts to show `text`, which may be borrowed or owned.
    pub fn start_print<T: AsRef<str>>(&mut self, text: T) -> Operation<Sending<Print<T>>> {
        self.operation(Sending::new(Print::new(text)))
    }

    /// What `write!` calls: it starts to show the text. Text of over 256 bytes is refused, and none of it is sent.
    pub fn write_fmt(
        &mut self,
        arguments: fmt::Arguments<'_>,
    ) -> Result<Operation<Sending<Print<Formatted>>>, Error<P::Error>> {
        Ok(self.start_print(Formatted::new(arguments)?))
    }

    /// Starts to take the text cursor to a cell, unless that is off the screen.
    pub fn start_set_cursor(
        &mut self,
        column: u8,
        row: u8,
    ) -> Result<Operation<Sending<SetCursor>>, RangeError> {
        self.start_send(SetCursor::new(column, row))
    }

    /// Starts to blank the row from the cursor on.
    pub fn start_clear_to_end_of_row(&mut self) -> Operation<Sending<ClearToEndOfRow>> {
        self.operation(Sending::new(ClearToEndOfRow::new()))
    }
}

impl<M: Module<Wiring: Receive<P>>, P: Write, B> Driver<M, Polled<P>, B> {
    /// Starts the module from any state.
    pub fn start_init(&mut self) -> Operation<Starting> {
        self.after_silence(Starting(Start::Unknown))
    }

    /// Starts a module that has had no byte since it was powered.
    pub fn start_init_cold(&mut self) -> Operation<Starting> {
        self.after_silence(Starting(Start::Cold))
    }

    /// Starts to take over a module that is known to be powered and idle.
    pub fn start_resume(&mut self) -> Operation<Starting> {
        self.after_silence(Starting(Start::Resume))
    }

    /// Starts a command, unless it does not suit the module's present modes.
    pub fn start_send<C: Command<M>>(
        &mut self,
        command: C,
    ) -> Result<Operation<Sending<C>, C::Output>, RangeError> {
        let step = self.offer(&command)?.map_or(Step::More, Step::Done);
        Ok(Operation { step: Some(step), ..self.operation(Sending::new(command)) })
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
    /// After [`Error::Port`], polling again goes on from the byte that failed. With
    /// `Config::with_dma` a failed write ends the operation instead.
    pub fn poll<T: Task<M, B>>(
        &mut self,
        operation: &mut Operation<T, T::Output>,
        now: Instant,
    ) -> nb::Result<T::Output, Error<P::Error>> {
        self.front.timer.read(now);
        while let Some(step) =
            operation.step.as_mut().filter(|_| operation.ticket == self.front.latest)
        {
            if let Err(error) = self.front.drain::<M::Wiring>(&mut self.cx.link) {
                // A port error ends the operation only if it is not known where to go on from.
                if self.cx.link.is_in_doubt() {
                    operation.task.fail(&mut self.cx);
                    operation.step = None;
                }
                return Err(error);
            }
            if let Some(result) =
                task::advance(&mut operation.task, step, Ok(()), &mut self.cx, &mut self.buffer)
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
        self.front.timer.restart_wait();
        self.operation(task)
    }

    fn operation<T: Task<M, B>>(&mut self, mut task: T) -> Operation<T, T::Output> {
        task::begin(&mut task, &mut self.cx, &mut self.buffer);
        self.front.latest.0 = self.front.latest.0.wrapping_add(1);
        Operation { task, ticket: self.front.latest, step: Some(Step::More) }
    }
}
