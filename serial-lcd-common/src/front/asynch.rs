//! The front for embedded-io-async and embedded-hal-async.

use embedded_hal_async::delay::DelayNs;
use embedded_io_async::{ErrorType, Read, ReadReady, Write};

use crate::command::{Clear, Command, Print};
use crate::driver::{Buffer, Driver};
use crate::error::{Error, Trouble};
use crate::link::{Action, Link};
use crate::module::{Module, Start, Step, TwoWay, WriteOnly};
use crate::task::{self, Flushing, Restoring, Sending, Starting, Task};

/// The front of an `AsyncLcd`: an embedded-io-async port and an embedded-hal-async delay.
#[derive(Debug)]
pub struct Async<P, D> {
    port: P,
    delay: D,
}

/// A wiring that the port `P` can serve.
pub trait Listen<P: ErrorType> {
    /// Takes a byte if one has arrived.
    fn look(port: &mut P) -> impl Future<Output = Result<Option<u8>, Trouble<P::Error>>>;
}

impl<P: ErrorType> Listen<P> for WriteOnly {
    async fn look(_: &mut P) -> Result<Option<u8>, Trouble<P::Error>> {
        Ok(None)
    }
}

impl<P: Read + ReadReady> Listen<P> for TwoWay {
    async fn look(port: &mut P) -> Result<Option<u8>, Trouble<P::Error>> {
        if !port.read_ready().map_err(Trouble::Port)? {
            return Ok(None);
        }
        let mut byte = [0];
        super::byte_read(port.read(&mut byte).await, byte)
    }
}

impl<P: Write, D: DelayNs> Async<P, D> {
    async fn empty<W: Listen<P>>(&mut self, link: &mut Link) -> Result<(), Trouble<P::Error>> {
        loop {
            match link.action() {
                Action::Write => {
                    let count = self.port.write(link.begin_write()).await.map_err(Trouble::Port)?;
                    link.wrote(count)?;
                }
                Action::Flush => {
                    self.port.flush().await.map_err(Trouble::Port)?;
                    link.flushed();
                }
                Action::Wait(time) => {
                    let (slice, with_slack) = link.slice(time);
                    self.delay.delay_us(with_slack.0).await;
                    link.waited(slice);
                }
                Action::Read => link.looked(W::look(&mut self.port).await)?,
                Action::Idle => return Ok(()),
            }
        }
    }
}

/// # Async: `AsyncLcd`
///
/// Each method does what its blocking namesake does. Any future may be dropped: the next call
/// first completes the command that was under way, and the wait that goes with it.
impl<M: Module<Wiring: Listen<P>>, P: Write, D: DelayNs> Driver<M, Async<P, D>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing.
    #[inline(always)]
    pub fn new(port: P, delay: D, config: M::Config) -> Self {
        Self::with_front(Async { port, delay }, config)
    }

    /// Blanks the screen.
    pub async fn clear(&mut self) -> Result<(), Error<P::Error>> {
        self.send(Clear).await
    }

    /// Shows `text` at the cursor. To format first, `write!` into a `heapless::String`.
    pub async fn print(&mut self, text: &str) -> Result<(), Error<P::Error>> {
        self.send(Print::new(text)).await
    }
}

impl<M: Module<Wiring: Listen<P>>, P: Write, D: DelayNs, B> Driver<M, Async<P, D>, B> {
    /// Starts the module from any state.
    pub async fn init(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::Unknown)).await
    }

    /// Starts a module that has had no byte since it was powered.
    pub async fn init_cold(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::Cold)).await
    }

    /// Sends a command, and waits until the module can take another.
    pub async fn send<C: Command<M>>(&mut self, command: C) -> Result<C::Output, Error<P::Error>> {
        let mut sending = Sending::checked(command, &self.cx)?;
        self.run(&mut sending).await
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
        self.run(&mut Restoring::new()).await
    }

    /// The port, to change its baud rate.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.front.port
    }

    /// Gives the port and the delay back.
    pub fn release(self) -> (P, D) {
        (self.front.port, self.front.delay)
    }

    async fn run<T: Task<M, B>>(&mut self, task: &mut T) -> Result<T::Output, Error<P::Error>> {
        task::begin(task, &mut self.cx, &mut self.buffer);
        let mut step = Step::More;
        loop {
            let emptied = self.front.empty::<M::Wiring>(&mut self.cx.link).await;
            if let Some(result) =
                task::carry_on(task, &mut step, emptied, &mut self.cx, &mut self.buffer)
            {
                return Ok(result?);
            }
        }
    }
}
