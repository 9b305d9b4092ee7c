//! A send-only serial port on a plain output pin.

use embedded_hal::digital::OutputPin;
use embedded_hal_nb::serial;

use super::adapted::AdaptedError;
use super::bit_time::{BitTime, Ticks};

/// A start bit, eight of data and a stop bit.
const BITS: u8 = 10;

/// The pin's levels for the bits of a byte, from bit 0 up.
#[derive(Clone, Copy, Debug)]
struct Levels(u16);

/// A send-only 8N1 port on any output pin, for `Lcd` or `PolledLcd`. Its backlog is `Backlog::NONE`.
///
/// It times the bits by a counter that you supply: a closure that reads one which counts up, and wraps at 16 bits.
/// Cast a wider one with `as u16`. Each edge is due at its own time from the start of the byte, so no error adds up.
/// An edge is off by at most half a tick plus one turn of the loop that reads the counter. Keep that under a tenth of a bit.
///
/// The processor does nothing else during a byte. A poll of `PolledLcd` sends one, and so takes that long; sleeping
/// between polls for as long as `next_poll` allows then halves the speed.
///
/// An interrupt during a byte can garble it, unless you keep it out [with a guard](Self::with_guard). A write also sends
/// a wrong byte if the pin fails in it, so give the driver `Config::with_dma` if your pin can fail.
#[derive(Debug)]
pub struct PinPort<P, C> {
    line: Line<P, C>,
    /// The levels of a line that is at rest.
    idle: Levels,
    guard: fn(&mut dyn FnMut()),
    /// The last `nb` call sent a byte.
    has_had_turn: bool,
}

#[derive(Debug)]
struct Line<P, C> {
    pin: P,
    counter: C,
    bit_time: BitTime,
}

impl<P: OutputPin, C: FnMut() -> u16> Line<P, C> {
    #[inline(always)]
    fn wait_until(&mut self, due: Ticks) {
        while (self.counter)().wrapping_sub(due.whole()).cast_signed() < 0 {}
    }

    fn one_bit_from_now(&mut self) -> Ticks {
        // The other edges are counted from this one, so it must be due when it can really be: on a tick.
        Ticks::middle_of(Ticks::middle_of((self.counter)()).plus(self.bit_time.ticks()).whole())
    }

    /// Sets each level at its time, and returns as the last begins.
    ///
    /// The wait before the first is the last byte's stop bit. It also makes the first edge as late as the others.
    #[inline(never)] // The loop then has the registers to itself, whatever calls it.
    fn play(&mut self, Levels(mut levels): Levels) -> Result<(), P::Error> {
        let (mut due, bit) = (self.one_bit_from_now(), self.bit_time.ticks());
        for _ in 0..BITS {
            self.wait_until(due);
            self.pin.set_state((levels & 1 == 1).into())?;
            (levels, due) = (levels >> 1, due.plus(bit));
        }
        Ok(())
    }
}

impl<P: OutputPin, C: FnMut() -> u16> PinPort<P, C> {
    /// A port that is high when idle, as a UART is. The counter must be running.
    ///
    /// It holds the pin high for a byte's time, so that the module gets over whatever the pin did before.
    pub fn new(pin: P, counter: C, bit_time: BitTime) -> Result<Self, P::Error> {
        Self::idling_at(Levels(u16::MAX), Line { pin, counter, bit_time })
    }

    /// A port that is low when idle, as an SGX-120 needs unless its polarity was changed.
    pub fn inverted(pin: P, counter: C, bit_time: BitTime) -> Result<Self, P::Error> {
        Self::idling_at(Levels(0), Line { pin, counter, bit_time })
    }

    fn idling_at(idle: Levels, mut line: Line<P, C>) -> Result<Self, P::Error> {
        line.play(idle)?;
        Ok(Self { line, idle, guard: |send| send(), has_had_turn: false })
    }

    /// Has `guard` run around each byte, to keep interrupts out of it: `|send| critical_section::with(|_| send())`.
    ///
    /// They then wait for up to a byte's time. If the guard does not call `send`, the byte goes after it, unguarded.
    #[must_use]
    pub fn with_guard(mut self, guard: fn(send: &mut dyn FnMut())) -> Self {
        self.guard = guard;
        self
    }

    /// Changes the baud rate. Call it after a command that changes the module's, or after `flush`.
    pub fn set_bit_time(&mut self, bit_time: BitTime) {
        self.line.bit_time = bit_time;
    }

    /// Gives the pin and the counter back.
    pub fn release(self) -> (P, C) {
        (self.line.pin, self.line.counter)
    }

    fn send(&mut self, byte: u8) -> Result<(), AdaptedError<P::Error>> {
        let bits = u16::from(byte) << 1 | 1 << (BITS - 1);
        let (levels, mut outcome) = (Levels(!bits ^ self.idle.0), None);
        (self.guard)(&mut || _ = outcome.get_or_insert_with(|| self.line.play(levels)));
        outcome.unwrap_or_else(|| self.line.play(levels)).map_err(|error| {
            // The module takes the rest of the byte from the idle line, and is then ready for the next.
            _ = self.line.pin.set_state((self.idle.0 != 0).into());
            _ = self.line.play(self.idle);
            AdaptedError(error)
        })
    }
}

impl<P: OutputPin, C> embedded_io::ErrorType for PinPort<P, C> {
    type Error = AdaptedError<P::Error>;
}

impl<P: OutputPin, C: FnMut() -> u16> embedded_io::Write for PinPort<P, C> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        bytes.first().map_or(Ok(0), |byte| self.send(*byte).map(|()| 1))
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        let end_of_stop_bit = self.line.one_bit_from_now();
        self.line.wait_until(end_of_stop_bit);
        Ok(())
    }
}

impl<P: OutputPin, C> serial::ErrorType for PinPort<P, C> {
    type Error = AdaptedError<P::Error>;
}

/// After each byte it is busy once, so that a superloop gets a turn.
impl<P: OutputPin, C: FnMut() -> u16> serial::Write for PinPort<P, C> {
    fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
        self.has_had_turn = !self.has_had_turn;
        if self.has_had_turn { Ok(self.send(byte)?) } else { Err(nb::Error::WouldBlock) }
    }

    fn flush(&mut self) -> nb::Result<(), Self::Error> {
        self.has_had_turn = false;
        Ok(embedded_io::Write::flush(self)?)
    }
}
