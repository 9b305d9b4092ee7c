//! The front for embedded-io and `DelayNs`.

use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Read, ReadReady, Write};

use crate::command::{Clear, Command, Print};
use crate::driver::{Buffer, Driver};
use crate::error::{Error, Trouble};
use crate::link::{Action, Link};
use crate::module::{Module, Start, Step, TwoWay, WriteOnly};
use crate::task::{self, Flushing, Restoring, Sending, Starting, Task};

/// The front of an `Lcd`: an embedded-io port and an embedded-hal delay.
#[derive(Debug)]
pub struct Blocking<P: ErrorType, D> {
    port: P,
    delay: D,
    /// What a `fmt::Error` could not carry.
    pub(crate) trouble: Option<Trouble<P::Error>>,
}

/// A wiring that the port `P` can serve.
pub trait Listen<P: ErrorType> {
    /// Takes a byte if one has arrived.
    fn look(port: &mut P) -> Result<Option<u8>, Trouble<P::Error>>;
}

impl<P: ErrorType> Listen<P> for WriteOnly {
    fn look(_: &mut P) -> Result<Option<u8>, Trouble<P::Error>> {
        Ok(None)
    }
}

impl<P: Read + ReadReady> Listen<P> for TwoWay {
    fn look(port: &mut P) -> Result<Option<u8>, Trouble<P::Error>> {
        if !port.read_ready().map_err(Trouble::Port)? {
            return Ok(None);
        }
        let mut byte = [0];
        super::byte_read(port.read(&mut byte), byte)
    }
}

impl<P: Write, D: DelayNs> Blocking<P, D> {
    #[inline(never)]
    fn empty<W: Listen<P>>(&mut self, link: &mut Link) -> Result<(), Trouble<P::Error>> {
        loop {
            match link.action() {
                Action::Write => {
                    let count = self.port.write(link.begin_write()).map_err(Trouble::Port)?;
                    link.wrote(count)?;
                }
                Action::Flush => {
                    self.port.flush().map_err(Trouble::Port)?;
                    link.flushed();
                }
                Action::Wait(time) => {
                    let (slice, with_slack) = link.slice(time);
                    self.delay.delay_us(with_slack.0);
                    link.waited(slice);
                }
                Action::Read => link.looked(W::look(&mut self.port))?,
                Action::Idle => return Ok(()),
            }
        }
    }
}

/// # Blocking: `Lcd`
impl<M: Module<Wiring: Listen<P>>, P: Write, D: DelayNs> Driver<M, Blocking<P, D>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing; call `init` next.
    #[inline(always)]
    pub fn new(port: P, delay: D, config: M::Config) -> Self {
        Self::with_front(Blocking { port, delay, trouble: None }, config)
    }

    /// Blanks the screen and takes the text cursor to the top left.
    pub fn clear(&mut self) -> Result<(), Error<P::Error>> {
        self.send(Clear)
    }

    /// Shows `text` at the cursor, by the rules of the `Print` command.
    ///
    /// If it fails the cursor is back where it was, so printing the text again gives the right screen.
    pub fn print(&mut self, text: &str) -> Result<(), Error<P::Error>> {
        Ok(self.type_text(text)?)
    }

    pub(crate) fn type_text(&mut self, text: &str) -> Result<(), Trouble<P::Error>> {
        self.run(&mut Sending::new(Print::new(text)))
    }
}

impl<M: Module<Wiring: Listen<P>>, P: Write, D: DelayNs, B> Driver<M, Blocking<P, D>, B> {
    /// Brings the module from any state to a blank screen and the default modes.
    pub fn init(&mut self) -> Result<(), Error<P::Error>> {
        Ok(self.run(&mut Starting(Start::Unknown))?)
    }

    /// A shorter `init`, for firmware that knows the module has had no byte since it was powered.
    pub fn init_cold(&mut self) -> Result<(), Error<P::Error>> {
        Ok(self.run(&mut Starting(Start::Cold))?)
    }

    /// Sends a command, and waits until the module can take another.
    ///
    /// If it draws around a buffer, the next `flush` puts the buffer's picture back.
    pub fn send<C: Command<M>>(&mut self, command: C) -> Result<C::Output, Error<P::Error>> {
        Ok(self.run(&mut Sending::checked(command, &self.cx)?)?)
    }

    /// Sends what changed in the buffer, if there is one, and waits until the module has finished.
    ///
    /// It clears the screen first when that is faster, which takes the text cursor to the top left.
    pub fn flush(&mut self) -> Result<(), Error<P::Error>>
    where
        B: Buffer<M>,
    {
        Ok(self.run(&mut Flushing::new())?)
    }

    /// After the module lost power or a byte: sends the modes, glyphs and buffered picture again.
    pub fn restore(&mut self) -> Result<(), Error<P::Error>>
    where
        B: Buffer<M>,
    {
        Ok(self.run(&mut Restoring::new())?)
    }

    /// The port, to change its baud rate. Bytes written to it bypass the driver's pacing.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.front.port
    }

    /// Gives the port and the delay back. Call `flush` first if the module must have finished.
    pub fn release(self) -> (P, D) {
        (self.front.port, self.front.delay)
    }

    pub(crate) fn run<T: Task<M, B>>(
        &mut self,
        task: &mut T,
    ) -> Result<T::Output, Trouble<P::Error>> {
        task::begin(task, &mut self.cx, &mut self.buffer);
        let mut step = Step::More;
        loop {
            let emptied = self.front.empty::<M::Wiring>(&mut self.cx.link);
            if let Some(result) =
                task::carry_on(task, &mut step, emptied, &mut self.cx, &mut self.buffer)
            {
                return result;
            }
        }
    }
}
