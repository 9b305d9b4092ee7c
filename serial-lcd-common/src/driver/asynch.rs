//! The front for embedded-io-async and embedded-hal-async.

use core::fmt;
use core::future::poll_fn;
use core::task::Poll;

use embedded_hal_async::delay::DelayNs;
use embedded_io_async::{ErrorType, Read, ReadReady, Write};

use super::base::Driver;
use crate::buffer::Buffer;
use crate::call::{Flushing, Restoring, Sending, Starting, Task, task};
use crate::context::{Context, Start, Step};
#[cfg(feature = "graphics")]
use crate::graphics::{Page, Paged, PagedModule};
use crate::module::{Command, Module, TwoWay, Wiring, WriteOnly};
use crate::text::{Clear, ClearToEndOfRow, Formatted, Print, SetCursor};
use crate::units::Error;
use crate::wire::{Action, SendError, byte_read};

/// The front of an `AsyncLcd`: an embedded-io-async port and an embedded-hal-async delay.
#[derive(Debug)]
pub struct Async<P, D> {
    port: P,
    delay: D,
}

wiring_trait!(AsyncWiring -> impl Future<Output = Result<Option<u8>, SendError<P::Error>>>);

impl<P: ErrorType> AsyncWiring<P> for WriteOnly {
    async fn try_read(_: &mut P) -> Result<Option<u8>, SendError<P::Error>> {
        Ok(None)
    }
}

impl<P: Read + ReadReady> AsyncWiring<P> for TwoWay {
    async fn try_read(port: &mut P) -> Result<Option<u8>, SendError<P::Error>> {
        if !port.read_ready().map_err(SendError::Port)? {
            return Ok(None);
        }
        let mut byte = [0];
        byte_read(port.read(&mut byte).await, byte)
    }
}

/// Lets the executor run other tasks. Awaiting a write may not do that, if the port has room.
async fn yield_now() {
    let mut yielded = false;
    poll_fn(|context| {
        if core::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

impl<P: Write, D: DelayNs> Async<P, D> {
    /// Sends the queued bytes, and whatever else must come before the call's next step or, if
    /// `is_ending` is true, before its end.
    async fn catch_up<M: Module<Wiring: AsyncWiring<P>>>(
        &mut self,
        cx: &mut Context<M>,
        is_ending: bool,
    ) -> Result<(), SendError<P::Error>> {
        loop {
            let Context { queue, link, .. } = cx;
            match link.action(queue, M::Wiring::ANSWERS) {
                Action::Write => {
                    let count =
                        self.port.write(link.begin_write(queue)).await.map_err(SendError::Port)?;
                    link.wrote(queue, count)?;
                }
                Action::Flush => {
                    self.port.flush().await.map_err(SendError::Port)?;
                    link.pacer.flushed();
                }
                Action::Wait => {
                    let slice = link.next_slice();
                    self.delay.delay_us((slice + link.delays.slack).0).await;
                    link.pacer.waited(slice);
                }
                Action::Read => link.reading.found(M::Wiring::try_read(&mut self.port).await)?,
                Action::Idle if link.planning.take_turn_end() => yield_now().await,
                Action::Idle => {
                    if let Some(result) = cx.catch_up(is_ending).outcome() {
                        return result;
                    }
                }
            }
        }
    }
}

/// # Async: `AsyncLcd`
///
/// Each method does what its blocking namesake does. Any future may be dropped: the next call
/// first completes the command that was under way, and the wait that goes with it.
impl<M: Module<Wiring: AsyncWiring<P>>, P: Write, D: DelayNs> Driver<M, Async<P, D>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing.
    #[inline(always)]
    pub fn new(port: P, delay: D, config: M::Config) -> Self {
        Self::with_front(Async { port, delay }, config)
    }

    /// Blanks the screen.
    pub async fn clear(&mut self) -> Result<(), Error<P::Error>> {
        self.send(Clear).await
    }

    /// Shows `text` at the cursor.
    pub async fn print(&mut self, text: &str) -> Result<(), Error<P::Error>> {
        self.send(Print::new(text)).await
    }

    /// What `write!(lcd, ...).await` calls. Text of over 256 bytes is refused, and none of it is sent.
    pub fn write_fmt<'a>(
        &'a mut self,
        arguments: fmt::Arguments<'_>,
    ) -> impl Future<Output = Result<(), Error<P::Error>>> + use<'a, M, P, D> {
        let text = Formatted::new(arguments);
        // The text is only borrowed, as the future would keep another copy of the text for each move of it.
        async move {
            match text {
                Ok(ref text) => self.send(Print::new(text.as_ref())).await,
                Err(error) => Err(error),
            }
        }
    }

    /// Takes the text cursor to a cell.
    pub async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<P::Error>> {
        self.send(SetCursor::new(column, row)).await
    }

    /// Blanks the row from the cursor on.
    pub async fn clear_to_end_of_row(&mut self) -> Result<(), Error<P::Error>> {
        self.send(ClearToEndOfRow::new()).await
    }
}

impl<M: Module<Wiring: AsyncWiring<P>>, P: Write, D: DelayNs, B> Driver<M, Async<P, D>, B> {
    /// Starts the module from any state.
    pub async fn init(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::UNKNOWN)).await
    }

    /// Starts a module that has had no byte since it was powered.
    pub async fn init_cold(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::COLD)).await
    }

    /// Takes over a module that is known to be powered and idle.
    pub async fn resume(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::RESUME)).await
    }

    /// Sends a command, and waits until the module can take another.
    pub async fn send<C: Command<M>>(&mut self, command: C) -> Result<C::Output, Error<P::Error>> {
        if let Some(output) = self.offer(&command)? {
            return Ok(output);
        }
        self.run(&mut Sending::new(command)).await
    }

    /// Sends what changed in the buffer, and waits until the module has finished.
    pub async fn flush(&mut self) -> Result<(), Error<P::Error>>
    where
        B: Buffer<M>,
    {
        self.run(&mut Flushing::new()).await
    }

    /// Sends the modes, glyphs and buffered picture again.
    pub async fn restore(&mut self) -> Result<(), Error<P::Error>>
    where
        B: Buffer<M>,
    {
        self.run(&mut Restoring(Flushing::new())).await
    }

    /// Replaces the whole screen with what `draw` makes, a band at a time.
    #[cfg(feature = "graphics")]
    pub async fn draw_paged<F>(&mut self, draw: F) -> Result<(), Error<P::Error>>
    where
        M: PagedModule,
        F: FnMut(&mut Page<M::Screen>) -> Result<(), core::convert::Infallible>,
    {
        self.send(Paged::new(draw)).await
    }

    /// The port, to change its baud rate.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.front.port
    }

    /// The delay, for waits of your own while the driver owns it.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.front.delay
    }

    /// Gives the port and the delay back.
    pub fn release(self) -> (P, D) {
        (self.front.port, self.front.delay)
    }

    async fn run<T: Task<M, B>>(&mut self, task: &mut T) -> Result<T::Output, Error<P::Error>> {
        task::begin(task, &mut self.cx);
        let mut step = Step::More;
        loop {
            let caught_up = self.front.catch_up(&mut self.cx, step.is_done()).await;
            if let Some(result) =
                task::advance(task, &mut step, caught_up, &mut self.cx, &mut self.buffer)
            {
                return result.map_err(|error| self.cx.error(error));
            }
        }
    }
}
