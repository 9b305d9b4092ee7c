//! All that a program sees of the world, which on a PC is a simulated module and on the Uno is a record of that.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal_nb::serial;
use serial_lcd_common::api::{Instant, Micros};

/// What a program asks of the world.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Request {
    /// The program is over. The argument is 0, or 1 after an error, or 2 after a panic.
    End,
    /// The driver is built. The argument has its size in the upper half, and its buffer's in the lower.
    Built,
    /// Sends the argument.
    Write,
    /// Waits until the port is empty.
    Flush,
    /// Waits so many microseconds.
    Wait,
    /// Answers 1 if a byte has arrived.
    ReadReady,
    /// Answers with that byte.
    Read,
    /// Answers with the time in microseconds.
    Clock,
    /// Answers with a number below the argument.
    Random,
}

/// Where the requests go.
pub trait World: Sized {
    /// Carries out a request, and returns its answer.
    fn call(request: Request, argument: u32) -> u32;

    /// A number below `limit`, which the compiler cannot know.
    fn below(limit: u8) -> u8 {
        Self::call(Request::Random, limit.into()) as u8
    }

    /// The clock of a polled program.
    fn now() -> Instant {
        Instant::from_micros(Self::call(Request::Clock, 0))
    }

    /// Lets `time` pass.
    fn sleep(time: Micros) {
        Self::call(Request::Wait, time.0);
    }
}

/// The port, and the delay too.
pub struct Io<W>(PhantomData<W>);

impl<W> Io<W> {
    pub const NEW: Self = Self(PhantomData);
}

impl<W> embedded_io::ErrorType for Io<W> {
    type Error = Infallible;
}

impl<W: World> embedded_io::Write for Io<W> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        Ok(bytes.first().map(|byte| W::call(Request::Write, (*byte).into())).iter().count())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        W::call(Request::Flush, 0);
        Ok(())
    }
}

impl<W: World> embedded_io::ReadReady for Io<W> {
    fn read_ready(&mut self) -> Result<bool, Infallible> {
        Ok(W::call(Request::ReadReady, 0) == 1)
    }
}

impl<W: World> embedded_io::Read for Io<W> {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Infallible> {
        Ok(bytes.first_mut().map(|byte| *byte = W::call(Request::Read, 0) as u8).iter().count())
    }
}

impl<W> serial::ErrorType for Io<W> {
    type Error = Infallible;
}

impl<W: World> serial::Write for Io<W> {
    fn write(&mut self, byte: u8) -> nb::Result<(), Infallible> {
        W::call(Request::Write, byte.into());
        Ok(())
    }

    fn flush(&mut self) -> nb::Result<(), Infallible> {
        Ok(())
    }
}

impl<W: World> serial::Read for Io<W> {
    fn read(&mut self) -> nb::Result<u8, Infallible> {
        match W::call(Request::ReadReady, 0) {
            1 => Ok(W::call(Request::Read, 0) as u8),
            _ => Err(nb::Error::WouldBlock),
        }
    }
}

impl<W: World> DelayNs for Io<W> {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1000));
    }

    fn delay_us(&mut self, us: u32) {
        W::sleep(Micros(us));
    }
}
