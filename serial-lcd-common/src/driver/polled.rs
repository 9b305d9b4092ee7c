//! The front for a superloop: an embedded-hal-nb port, with the time passed in by the caller.

use core::fmt;

use embedded_hal_nb::serial::Write;

use super::base::Driver;
use super::polled_sender::{PolledWiring, Sender};
use super::restore_requests::RestoreRequests;
use super::timer::Instant;
use crate::avr::in_own_frame;
use crate::buffer::Buffer;
use crate::call::{Flushing, Restoring, Sending, Starting, Task, task};
use crate::context::{Start, Step};
#[cfg(feature = "graphics")]
use crate::graphics::{Page, Paged, PagedModule};
use crate::module::{Command, Module, TextGrid};
use crate::queue::{AfterQueue, Queue};
use crate::text::{Clear, ClearToEndOfRow, Formatted, Print, SetCursor};
use crate::units::{Error, Micros, RangeError};
use crate::wire::Doubt;

/// Flushing any picture takes at most this many steps for each cell of the screen.
const STEPS_FOR_A_CELL: u16 = 32;

/// The front of a `PolledLcd`: an embedded-hal-nb serial port.
#[derive(Debug)]
pub struct Polled<P> {
    pub(super) sender: Sender<P>,
    pub(super) queue: Queue,
    pub(super) restores: RestoreRequests,
    latest: Ticket,
    /// Whether the latest operation has been started and has not ended.
    is_busy: bool,
    /// Whether no operation has been started yet, so that the module may still be powering up.
    is_new: bool,
    /// The start that `update` has to make, because the module has not been started yet or its last start failed.
    pub(super) due_start: Option<Start>,
    /// Whether the latest operation is `update`'s own flush.
    pub(super) is_following: bool,
}

/// A serial number that tells the latest operation from the operations that it replaced.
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
    /// The result of the last step, or `None` once the operation has ended.
    step: Option<Step<O>>,
}

/// # Polled: `PolledLcd`
///
/// Each `start_` method returns an [`Operation`] that does what the blocking method of that name does.
impl<M: Module<Wiring: PolledWiring<P>>, P: Write> Driver<M, Polled<P>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing.
    ///
    /// The first operation waits out the module's power-up, unless that operation is `start_resume`.
    #[inline(always)]
    pub fn new(port: P, config: M::Config) -> Self {
        Self::with_front(
            Polled {
                sender: Sender::new(port),
                queue: Queue::default(),
                restores: RestoreRequests::default(),
                latest: Ticket(0),
                is_busy: false,
                is_new: true,
                due_start: Some(Start::RESTORE),
                is_following: false,
            },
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

    /// Starts to take the text cursor to a cell. Refuses a cell that is off the screen.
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

impl<M: Module<Wiring: PolledWiring<P>>, P: Write, B> Driver<M, Polled<P>, B> {
    /// Starts the module from any state.
    pub fn start_init(&mut self) -> Operation<Starting> {
        self.after_silence(Starting(Start::UNKNOWN))
    }

    /// Starts a module that has had no byte since it was powered.
    pub fn start_init_cold(&mut self) -> Operation<Starting> {
        self.after_silence(Starting(Start::COLD))
    }

    /// Starts to take over a module that is known to be powered and idle.
    pub fn start_resume(&mut self) -> Operation<Starting> {
        self.after_silence(Starting(Start::RESUME))
    }

    /// Starts to send a command. Refuses a command that does not suit the module's present modes.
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
        self.after_silence(Restoring(Flushing::new()))
    }

    /// How long after the last poll the next poll can get further, or `None` if the latest operation has ended.
    ///
    /// The driver cannot tell that an operation was dropped. It then goes on returning a time, until another operation ends.
    ///
    /// Set a timer or sleep for this long. Polling earlier or later is safe.
    pub fn next_poll(&self) -> Option<Micros> {
        self.front.is_busy.then(|| self.front.sender.until_useful(&self.cx.queue, &self.cx.link))
    }

    /// Does what [`poll`](Self::poll) does, but reads `clock` itself, before, during and after its work. Each
    /// wait then takes one poll.
    ///
    /// If a clock for `Instant::from_micros` counts in larger steps, add one step to the configuration's slack.
    pub fn poll_with_clock<T: Task<M, B>>(
        &mut self,
        operation: &mut Operation<T, T::Output>,
        mut clock: impl FnMut() -> Instant,
    ) -> nb::Result<T::Output, Error<P::Error>> {
        in_own_frame(|| {
            let result = self.poll_from(operation, clock(), || Some(clock()));
            self.front.sender.timer.read_afterwards(clock());
            result
        })
    }

    /// Does some of `operation` without waiting, and returns `WouldBlock` until it ends.
    ///
    /// `now` is older than the bytes that this poll writes, so a wait after those bytes can only be counted from the next
    /// poll. Make the next poll at once, as [`next_poll`](Self::next_poll) says, or use
    /// [`poll_with_clock`](Self::poll_with_clock).
    ///
    /// After [`Error::Port`], polling again goes on from the byte that failed. With
    /// `Config::with_dma` a failed write ends the operation instead.
    pub fn poll<T: Task<M, B>>(
        &mut self,
        operation: &mut Operation<T, T::Output>,
        now: Instant,
    ) -> nb::Result<T::Output, Error<P::Error>> {
        in_own_frame(|| self.poll_from(operation, now, || None))
    }

    fn poll_from<T: Task<M, B>>(
        &mut self,
        operation: &mut Operation<T, T::Output>,
        now: Instant,
        mut clock: impl FnMut() -> Option<Instant>,
    ) -> nb::Result<T::Output, Error<P::Error>> {
        self.front.sender.timer.read(now);
        self.cx.link.planning.begin_turn();
        while let Some(step) =
            operation.step.as_mut().filter(|_| operation.ticket == self.front.latest)
        {
            if let Err(error) = self.front.sender.drain::<M::Wiring>(
                &mut self.cx.queue,
                &mut self.cx.link,
                &mut clock,
            ) {
                // A port error ends the operation only if it is not known which bytes were sent.
                if self.cx.link.doubt == Doubt::Raised {
                    operation.task.fail(&mut self.cx);
                    (operation.step, self.front.is_busy) = (None, false);
                }
                return Err(error.map(|error| self.cx.error(error)));
            }
            let start = self.cx.starting;
            let Some(caught_up) = self.cx.catch_up(step.is_done()).outcome() else { continue };
            if caught_up.is_err() && self.cx.starting.is_none() {
                self.front.due_start = start.map(Start::remainder);
            }
            self.front.restores.count_step(const { STEPS_FOR_A_CELL * M::Grid::COUNT as u16 });
            let (queue, is_update) = (&mut self.front.queue, self.front.is_following);
            let sound_delay = &mut self.front.sender.timer.countdown;
            let task = &mut AfterQueue {
                task: &mut operation.task,
                send: self.send_queued,
                queue,
                sound_delay,
                is_update,
            };
            if let Some(result) =
                task::advance(task, step, caught_up, &mut self.cx, &mut self.buffer)
            {
                (operation.step, self.front.is_busy) = (None, false);
                if !is_update || result.is_err() {
                    self.front.restores.end();
                }
                return Ok(result.map_err(|error| self.cx.error(error))?);
            }
        }
        Err(Error::Stale.into())
    }

    /// Starts to replace the whole screen with what `draw` makes, a band at a time.
    #[cfg(feature = "graphics")]
    pub fn start_draw_paged<F>(&mut self, draw: F) -> Operation<Sending<Paged<M::Screen, F>>>
    where
        M: PagedModule,
        F: FnMut(&mut Page<M::Screen>) -> Result<(), core::convert::Infallible>,
    {
        self.operation(Sending::new(Paged::new(draw)))
    }

    /// The port, to change its baud rate.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.front.sender.port
    }

    /// Gives the port back.
    #[inline(always)]
    pub fn release(self) -> P {
        self.front.sender.port
    }

    /// Begins a task that starts the module. A start opens with a pause, towards which no earlier time may count.
    pub(super) fn after_silence<T: Task<M, B>>(&mut self, task: T) -> Operation<T, T::Output> {
        self.front.sender.timer.restart_wait();
        (self.front.due_start, self.front.is_new) = (None, false);
        self.operation(task)
    }

    fn operation<T: Task<M, B>>(&mut self, mut task: T) -> Operation<T, T::Output> {
        if core::mem::take(&mut self.front.is_new) {
            self.cx.link.pause(self.cx.module.power_up_time());
        }
        task::begin(&mut task, &mut self.cx);
        self.front.queue.begin_turn();
        self.front.latest.0 = self.front.latest.0.wrapping_add(1);
        self.front.is_following = false;
        self.latest_operation(task)
    }

    /// Makes an `Operation` for `task` that continues the latest operation, and does not replace it.
    pub(super) fn latest_operation<T: Task<M, B>>(&mut self, task: T) -> Operation<T, T::Output> {
        self.front.is_busy = true;
        Operation { task, ticket: self.front.latest, step: Some(Step::More) }
    }
}
