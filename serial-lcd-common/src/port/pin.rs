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
/// It times the bits by a counter that you supply, as a closure that reads the counter. Each edge is due at its own time
/// from the start of the byte, so no error adds up, and a stop bit is never shorter than a bit.
///
/// The processor does nothing else during a byte, and a `write` sends all of its bytes. A poll of `PolledLcd` sends one
/// byte, and so takes a byte's time; sleeping between polls for as long as `next_poll` allows then halves the speed.
///
/// An interrupt during a byte can garble it, unless you keep it out [with a guard](Self::with_guard). If the pin fails,
/// a `write` has sent a wrong byte and the bytes before it, so give the driver `Config::with_dma` if your pin can fail.
///
/// # Counters and clock rates
///
/// The port cannot check its counter or the clock rate. If either is wrong, it hangs or sends wrong bytes without an error.
///
/// | The counter | Result |
/// |---|---|
/// | counts up through all 16 bits | It works. |
/// | counts up through more bits, or has any period that is a multiple of 65536 | It works, with `as u16`. |
/// | counts down with such a period, as SysTick does with a reload of `0xFF_FFFF` | It works with `!` before it. Without that, every byte is wrong. |
/// | has another period, as a timer does that is reloaded each millisecond | A byte is wrong at each wrap, or the port hangs. |
/// | has only 8 bits, or is stopped | The port hangs, most often in `new`. |
///
/// An edge is off by about half a tick plus the time between two readings of the counter. Keep that error under a tenth
/// of a bit. On an AVR whose counter runs at the processor's clock, a bit must then last 100 cycles: 16 MHz is enough
/// for 115200 baud, 8 MHz for 57600 and 1 MHz for 9600. Under 26 cycles a bit the port cannot keep up at all, though
/// [`BitTime`] accepts the rate.
#[derive(Debug)]
pub struct PinPort<P, C> {
    line: Line<P, C>,
    /// The levels of a line that is at rest.
    idle: Levels,
    guard: fn(&mut dyn FnMut()),
    /// Whether the last `nb` call sent a byte.
    has_had_turn: bool,
}

#[derive(Debug)]
struct Line<P, C> {
    pin: P,
    counter: C,
    bit_time: BitTime,
    /// The counter's reading just after the last stop bit began.
    stop_bit_start: u16,
}

impl<P: OutputPin, C: FnMut() -> u16> Line<P, C> {
    #[inline(always)]
    fn wait_until(&mut self, due: Ticks) {
        while (self.counter)().wrapping_sub(due.whole()).cast_signed() < 0 {}
    }

    /// Waits until the last stop bit is surely a whole bit long and a tick has just begun, and returns that tick.
    ///
    /// If the counter has wrapped since the stop bit began, the needless wait is one bit at most.
    fn finish_stop_bit(&mut self) -> Ticks {
        // The stop bit may have begun at the very end of a tick, so it gets one more tick.
        let length = self.bit_time.ticks().whole().wrapping_add(1);
        let first = (self.counter)();
        let left = length.saturating_sub(first.wrapping_sub(self.stop_bit_start));
        loop {
            let now = (self.counter)();
            if now.wrapping_sub(first) > left {
                return Ticks::middle_of(now);
            }
        }
    }

    /// Sets each level at its time, and returns as the last level begins. The caller's work then overlaps the stop bit.
    #[inline(never)] // The loop then has the registers to itself, whatever calls it.
    fn play(&mut self, Levels(mut levels): Levels) -> Result<(), P::Error> {
        let mut due = self.finish_stop_bit();
        self.pin.set_state((levels & 1 == 1).into())?;
        for _ in 1..BITS {
            (levels, due) = (levels >> 1, due.plus(self.bit_time.ticks()));
            self.wait_until(due);
            self.pin.set_state((levels & 1 == 1).into())?;
        }
        self.stop_bit_start = (self.counter)();
        Ok(())
    }
}

impl<P: OutputPin, C: FnMut() -> u16> PinPort<P, C> {
    /// A port that is high when idle, as a UART is. The counter must be running.
    ///
    /// It holds the pin high for a byte's time, so that the module's receiver recovers from whatever the pin did before.
    pub fn new(pin: P, counter: C, bit_time: BitTime) -> Result<Self, P::Error> {
        Self::idling_at(Levels(u16::MAX), pin, counter, bit_time)
    }

    /// A port that is low when idle, as an SGX-120 needs unless its polarity was changed.
    pub fn inverted(pin: P, counter: C, bit_time: BitTime) -> Result<Self, P::Error> {
        Self::idling_at(Levels(0), pin, counter, bit_time)
    }

    fn idling_at(idle: Levels, pin: P, counter: C, bit_time: BitTime) -> Result<Self, P::Error> {
        let mut line = Line { pin, counter, bit_time, stop_bit_start: 0 };
        line.play(idle)?;
        Ok(Self { line, idle, guard: |send| send(), has_had_turn: false })
    }

    /// Has `guard` run around each byte, to keep interrupts out of it: `|send| critical_section::with(|_| send())`.
    ///
    /// Interrupts then wait for up to a byte's time, and are let in between bytes. If the guard does not call `send`, the
    /// byte is sent unguarded once the guard has returned.
    #[must_use]
    pub fn with_guard(mut self, guard: fn(send: &mut dyn FnMut())) -> Self {
        self.guard = guard;
        self
    }

    /// Changes the baud rate. Call it after a command that changes the module's rate, or after `flush`.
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
        let (line, slot) = (&mut self.line, &mut outcome);
        (self.guard)(&mut move || _ = slot.get_or_insert_with(|| line.play(levels)));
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
        bytes.iter().try_for_each(|byte| self.send(*byte)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.line.finish_stop_bit();
        Ok(())
    }
}

impl<P: OutputPin, C> serial::ErrorType for PinPort<P, C> {
    type Error = AdaptedError<P::Error>;
}

/// After each byte, `write` returns `WouldBlock` once, so that a superloop gets a turn.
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
