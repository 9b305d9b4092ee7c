//! The front for embedded-io and `DelayNs`.

use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::base::Driver;
#[cfg(feature = "graphics")]
use crate::avr::in_own_frame;
use crate::buffer::Buffer;
use crate::call::{Flushing, Restoring, Sending, Starting, Task, task};
use crate::context::{Context, Start, Step};
#[cfg(feature = "graphics")]
use crate::graphics::{Page, Paged, PagedModule};
use crate::module::{Command, Module, TwoWay, Wiring, WriteOnly};
use crate::text::{Characters, Clear, ClearToEndOfRow, SetCursor};
use crate::units::Error;
use crate::wire::{Action, ByteQueue, Link, SendError, byte_read};

/// The front of an `Lcd`: an embedded-io port and an embedded-hal delay.
#[derive(Debug)]
pub struct Blocking<P: ErrorType, D> {
    port: P,
    delay: D,
    /// The cause of the last `fmt::Error`, which that error cannot carry itself.
    pub(crate) error: Option<SendError<P::Error>>,
}

wiring_trait!(BlockingWiring -> Result<Option<u8>, SendError<P::Error>>);

impl<P: ErrorType> BlockingWiring<P> for WriteOnly {
    fn try_read(_: &mut P) -> Result<Option<u8>, SendError<P::Error>> {
        Ok(None)
    }
}

impl<P: Read + ReadReady> BlockingWiring<P> for TwoWay {
    fn try_read(port: &mut P) -> Result<Option<u8>, SendError<P::Error>> {
        if !port.read_ready().map_err(SendError::Port)? {
            return Ok(None);
        }
        let mut byte = [0];
        byte_read(port.read(&mut byte), byte)
    }
}

impl<P: Write, D: DelayNs> Blocking<P, D> {
    /// Sends the queued bytes, and whatever else must come before the call's next step or, if
    /// `is_ending` is true, before its end.
    #[inline(never)]
    fn catch_up<M: Module<Wiring: BlockingWiring<P>>>(
        &mut self,
        cx: &mut Context<M>,
        is_ending: bool,
    ) -> Result<(), SendError<P::Error>> {
        loop {
            if self.act::<M::Wiring>(&mut cx.queue, &mut cx.link)? == Action::Idle
                && let Some(result) = cx.catch_up(is_ending).outcome()
            {
                return result;
            }
        }
    }

    /// Does the action that the link asks for next, and returns that action.
    // If this were inlined in `catch_up`'s loop, an AVR's compiler would keep copies of the link's fields on the stack.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    fn act<W: Wiring + BlockingWiring<P>>(
        &mut self,
        queue: &mut ByteQueue,
        link: &mut Link,
    ) -> Result<Action, SendError<P::Error>> {
        let action = link.action(queue, W::ANSWERS);
        match action {
            Action::Write => {
                let count = self.port.write(link.begin_write(queue)).map_err(SendError::Port)?;
                link.wrote(queue, count)?;
            }
            Action::Flush => {
                self.port.flush().map_err(SendError::Port)?;
                link.pacer.flushed();
            }
            Action::Wait => {
                let slice = link.next_slice();
                self.delay.delay_us((slice + link.delays.slack).0);
                link.pacer.waited(slice);
            }
            Action::Read => link.reading.found(W::try_read(&mut self.port))?,
            Action::Idle => {}
        }
        Ok(action)
    }
}

/// # Blocking: `Lcd`
impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs> Driver<M, Blocking<P, D>> {
    /// Wraps a port that is already set to the module's baud rate. Sends nothing; call `init` next.
    #[inline(always)]
    pub fn new(port: P, delay: D, config: M::Config) -> Self {
        Self::with_front(Blocking { port, delay, error: None }, config)
    }

    /// Blanks the screen and takes the text cursor to the top left.
    pub fn clear(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Sending::new(Clear))
    }

    /// Shows `text` at the cursor, by the rules of the `Print` command.
    ///
    /// If the call fails, the cursor is back where it was, so printing the text again gives the right screen.
    pub fn print(&mut self, text: &str) -> Result<(), Error<P::Error>> {
        self.type_text(text).map_err(|error| self.cx.error(error))
    }

    /// Takes the text cursor to a cell, counted from 0 at the top left. Refuses a cell that is off the screen.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<P::Error>> {
        self.send(SetCursor::new(column, row))
    }

    /// Blanks the row from the cursor on, so that a shorter reading leaves nothing of a longer one.
    pub fn clear_to_end_of_row(&mut self) -> Result<(), Error<P::Error>> {
        self.send(ClearToEndOfRow::new())
    }

    pub(crate) fn type_text(&mut self, text: &str) -> Result<(), SendError<P::Error>> {
        self.run_steps(&mut Sending::new(Characters::new(text, 0)))
    }
}

impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs, B> Driver<M, Blocking<P, D>, B> {
    /// Brings the module from any state to a blank screen and the default modes.
    pub fn init(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::UNKNOWN))
    }

    /// A shorter `init`, for firmware that knows the module has had no byte since it was powered.
    pub fn init_cold(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::COLD))
    }

    /// Takes over a module that is known to be powered and idle, with no long wait and no clear.
    ///
    /// It is for a host that wakes from deep sleep, or a program that runs again. The backlight, the contrast and
    /// reverse video stay as they are. The other modes are the defaults afterwards, and you must define any custom
    /// glyphs again. Until the next clear, a text buffer leaves the cells that you have not written, and a pixel buffer
    /// sends the whole picture. The SparkFun's 2009 firmware cannot be taken over without clearing its screen.
    pub fn resume(&mut self) -> Result<(), Error<P::Error>> {
        self.run(&mut Starting(Start::RESUME))
    }

    /// Sends a command, and waits until the module can take another.
    ///
    /// If the command draws on the screen, bypassing a buffer, the next `flush` puts the buffer's picture back.
    pub fn send<C: Command<M>>(&mut self, command: C) -> Result<C::Output, Error<P::Error>> {
        match self.offer(&command)? {
            Some(output) => Ok(output),
            None => self.run(&mut Sending::new(command)),
        }
    }

    /// Sends what changed in the buffer, if there is one, and waits until the module has finished.
    ///
    /// It clears the screen first when that is faster, which takes the text cursor to the top left.
    pub fn flush(&mut self) -> Result<(), Error<P::Error>>
    where
        B: Buffer<M>,
    {
        self.run(&mut Flushing::new())
    }

    /// Sends the modes, glyphs and buffered picture again. Call it after the module lost power or a byte.
    pub fn restore(&mut self) -> Result<(), Error<P::Error>>
    where
        B: Buffer<M>,
    {
        self.run(&mut Restoring(Flushing::new()))
    }

    /// Replaces the whole screen with what `draw` makes, holding only one band of 8 rows in RAM.
    ///
    /// `draw` is called once for each band, on a blank [`Page`], and must draw the same picture each time.
    #[cfg(feature = "graphics")]
    pub fn draw_paged<F>(&mut self, draw: F) -> Result<(), Error<P::Error>>
    where
        M: PagedModule,
        F: FnMut(&mut Page<M::Screen>) -> Result<(), core::convert::Infallible>,
    {
        in_own_frame(|| self.send(Paged::new(draw)))
    }

    /// The port, to change its baud rate. Bytes written to it bypass the driver's pacing.
    pub fn port_mut(&mut self) -> &mut P {
        &mut self.front.port
    }

    /// The delay, for waits of your own while the driver owns it.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.front.delay
    }

    /// Gives the port and the delay back. Call `flush` first if the module must have finished.
    #[inline(always)]
    pub fn release(self) -> (P, D) {
        (self.front.port, self.front.delay)
    }

    fn run<T: Task<M, B>>(&mut self, task: &mut T) -> Result<T::Output, Error<P::Error>> {
        self.run_steps(task).map_err(|error| self.cx.error(error))
    }

    /// Runs `task`, and returns any error as a `SendError`, which takes less code to pass on than an `Error`.
    pub(crate) fn run_steps<T: Task<M, B>>(
        &mut self,
        task: &mut T,
    ) -> Result<T::Output, SendError<P::Error>> {
        task::begin(task, &mut self.cx);
        let mut step = Step::More;
        loop {
            let caught_up = self.front.catch_up(&mut self.cx, step.is_done());
            if let Some(result) =
                task::advance(task, &mut step, caught_up, &mut self.cx, &mut self.buffer)
            {
                return result;
            }
        }
    }
}
