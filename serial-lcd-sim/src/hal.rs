//! How the host's port, delay and clock behave.

use std::time::Duration;

/// The habits of a HAL's serial port, delay and clock.
///
/// The profiles follow each HAL's source. To make your own, change the fields of the nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Hal {
    /// Bytes that it can hold, the one on the wire included. A `write` takes only what fits.
    pub capacity: usize,
    /// The most that one `write` takes.
    pub longest_write: usize,
    /// The size of a ring that takes an async `write` whole or not at all. It is part of the capacity.
    ///
    /// A longer `write` fails. One that does not fit at the moment never wakes its task; here it fails with `TimedOut`.
    pub all_or_nothing_ring: Option<usize>,
    /// Bytes that it may still hold when `flush` returns.
    pub backlog: u16,
    /// Received bytes that it can hold. One more is lost, and the next `read` then fails and drops the oldest.
    ///
    /// That is the STM32's overrun. Other ports lose no more than it does. An injected line error takes no room.
    pub receive_depth: usize,
    /// How much faster than its nominal rate the line runs, in thousandths. A slow line is negative.
    pub baud_error_per_mille: i16,
    /// The delay counts ticks of this length, the one under way included, so it can end a tick early.
    pub delay_tick: Duration,
    /// A delay shorter than this is exact, whatever the tick.
    pub exact_delay_below: Duration,
    /// An adapter passes bytes on only once in this time, which `flush` does not reveal.
    pub hidden_latency: Duration,
    /// A `write` lasts while its bytes go out, so one that is dropped or fails has sent some of them.
    pub dma: bool,
    /// A `flush` never ends unless a byte was written since the last one. Here it fails with `TimedOut`.
    pub flush_needs_write: bool,
    /// A line error fails every `read` until [`Port::clear_line_error`](crate::Port::clear_line_error).
    pub sticky_line_errors: bool,
    /// The first `read_ready` after a `read` only starts the receiver again, and is false even if a byte waits.
    pub read_ready_restarts: bool,
    /// The width of the counter behind [`Sim::micros`](crate::Sim::micros), up to 32.
    pub clock_bits: u8,
}

const TICK_AT_32768_HZ: Duration = Duration::from_nanos(30_518);

impl Hal {
    /// An ideal port, which takes every byte and whose `flush` drains it. The default.
    pub const DRAINING: Self = Self::new(usize::MAX, usize::MAX, 0, usize::MAX);
    /// rp2040-hal and rp235x-hal.
    pub const RP2040_HAL: Self = Self::new(33, usize::MAX, 0, 32);
    /// embassy-rp's `Uart`.
    pub const EMBASSY_RP: Self = Self::new(33, usize::MAX, 1, 32);
    /// embassy-rp's `BufferedUart`, with buffers of 64 bytes.
    pub const EMBASSY_RP_BUFFERED: Self = Self::new(97, usize::MAX, 33, 96);
    /// esp-hal, and esp-idf-hal with its `Ets` delay.
    pub const ESP_HAL: Self = Self::new(129, usize::MAX, 0, 128);
    /// avr-hal, which writes a byte at a time.
    pub const AVR_HAL: Self = Self::new(2, 1, 1, 2);
    /// avr-hal on a 16 MHz Uno, with the error of its 115200 baud, which is really 117647.
    pub const ARDUINO_UNO: Self = Self { baud_error_per_mille: 21, ..Self::AVR_HAL };
    /// stm32f1xx-hal and stm32f4xx-hal.
    pub const STM32_HAL: Self = Self::new(2, 1, 0, 1);
    /// atsamd-hal.
    pub const ATSAMD_HAL: Self =
        Self { flush_needs_write: true, sticky_line_errors: true, ..Self::new(2, 1, 0, 2) };
    /// nrf-hal's `UarteTx` with a buffer of one byte. Its transmitter is assumed to hold two, and its receiver five.
    pub const NRF_HAL: Self = Self::new(2, 1, 2, 5);
    /// linux-embedded-hal on a USB adapter, which is assumed to hold 16 bytes.
    pub const LINUX_USB: Self = Self::new(4096, 1, 16, 4096);
    /// The profiles above, on each of which a driver is safe with only its backlog set. [`PROFILES`](Self::PROFILES) has the rest too.
    ///
    /// On a small receiver, a question can still fail with an overrun after noise, or if the driver is polled too seldom.
    pub const ALL: &'static [Self] = &[
        Self::DRAINING,
        Self::RP2040_HAL,
        Self::EMBASSY_RP,
        Self::EMBASSY_RP_BUFFERED,
        Self::ESP_HAL,
        Self::AVR_HAL,
        Self::ARDUINO_UNO,
        Self::STM32_HAL,
        Self::ATSAMD_HAL,
        Self::NRF_HAL,
        Self::LINUX_USB,
    ];

    /// embassy-stm32's `BufferedUart` with buffers of 64 bytes, and embassy-time at 32768 Hz.
    pub const EMBASSY_STM32_BUFFERED: Self =
        Self { all_or_nothing_ring: Some(64), ..Self::embassy(66, 0, 64) };
    /// embassy-stm32's `Uart<Async>`, and embassy-time at 32768 Hz.
    pub const EMBASSY_STM32: Self = Self { dma: true, ..Self::embassy(2, 0, 1) };
    /// embassy-nrf's `BufferedUarte` with buffers of 64 bytes. Its transmitter is assumed to hold two.
    pub const EMBASSY_NRF_BUFFERED: Self = Self::embassy(66, 2, 64);
    /// embassy-nrf's `Uarte`.
    pub const EMBASSY_NRF: Self = Self { dma: true, ..Self::embassy(2, 2, 4) };
    /// embassy-stm32's `BufferedUart`, and embassy-time at 1 kHz.
    pub const EMBASSY_1_KHZ: Self =
        Self { delay_tick: Duration::from_millis(1), ..Self::EMBASSY_STM32_BUFFERED };
    /// esp-idf-hal with its `Delay`, at the usual 100 ticks a second.
    pub const ESP_IDF_HAL: Self = Self {
        delay_tick: Duration::from_millis(10),
        exact_delay_below: Duration::from_millis(1),
        ..Self::ESP_HAL
    };
    /// A USB adapter that hides 2 ms of latency from the system.
    pub const USB_HIDDEN_LATENCY: Self =
        Self { hidden_latency: Duration::from_millis(2), ..Self::LINUX_USB };
    /// nrf-hal's `UarteTx` together with its `UarteRx`, which a driver must read through a `JoinedPort`.
    pub const NRF_HAL_HALVES: Self = Self { read_ready_restarts: true, ..Self::NRF_HAL };
    /// Every profile, with any that a later version adds. Some need a slack, DMA, a port capacity or an adapter.
    pub const PROFILES: &'static [Self] = &[
        Self::DRAINING,
        Self::RP2040_HAL,
        Self::EMBASSY_RP,
        Self::EMBASSY_RP_BUFFERED,
        Self::ESP_HAL,
        Self::AVR_HAL,
        Self::ARDUINO_UNO,
        Self::STM32_HAL,
        Self::ATSAMD_HAL,
        Self::NRF_HAL,
        Self::LINUX_USB,
        Self::EMBASSY_STM32_BUFFERED,
        Self::EMBASSY_STM32,
        Self::EMBASSY_NRF_BUFFERED,
        Self::EMBASSY_NRF,
        Self::EMBASSY_1_KHZ,
        Self::ESP_IDF_HAL,
        Self::USB_HIDDEN_LATENCY,
        Self::NRF_HAL_HALVES,
    ];

    const fn new(
        capacity: usize,
        longest_write: usize,
        backlog: u16,
        receive_depth: usize,
    ) -> Self {
        Self {
            capacity,
            longest_write,
            all_or_nothing_ring: None,
            backlog,
            receive_depth,
            baud_error_per_mille: 0,
            delay_tick: Duration::ZERO,
            exact_delay_below: Duration::ZERO,
            hidden_latency: Duration::ZERO,
            dma: false,
            flush_needs_write: false,
            sticky_line_errors: false,
            read_ready_restarts: false,
            clock_bits: 32,
        }
    }

    /// A port beside embassy-time at 32768 Hz.
    const fn embassy(capacity: usize, backlog: u16, receive_depth: usize) -> Self {
        Self {
            delay_tick: TICK_AT_32768_HZ,
            ..Self::new(capacity, usize::MAX, backlog, receive_depth)
        }
    }

    /// When a delay of `length` that starts `now` ends.
    pub(crate) fn end_of_delay(&self, now: Duration, length: Duration) -> Duration {
        if self.delay_tick.is_zero() || length < self.exact_delay_below {
            return now + length;
        }
        now.max(round_down(now, self.delay_tick) + round_up(length, self.delay_tick))
    }

    /// When the adapter passes on a byte that is written `now`.
    pub(crate) fn next_transfer(&self, now: Duration) -> Duration {
        if self.hidden_latency.is_zero() { now } else { round_up(now, self.hidden_latency) }
    }
}

fn round_down(time: Duration, step: Duration) -> Duration {
    time - Duration::from_nanos((time.as_nanos() % step.as_nanos()) as u64)
}

fn round_up(time: Duration, step: Duration) -> Duration {
    round_down(time + step - Duration::from_nanos(1), step)
}

impl Default for Hal {
    fn default() -> Self {
        Self::DRAINING
    }
}
