//! How the host's port behaves.

/// The habits of a HAL's serial port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Hal {
    /// Bytes that it can hold, the one on the wire included. A `write` takes only what fits.
    pub capacity: usize,
    /// The most that one `write` takes.
    pub longest_write: usize,
    /// Bytes that it may still hold when `flush` returns.
    pub backlog: u16,
}

impl Hal {
    /// An ideal port, which takes every byte and whose `flush` drains it. The default.
    pub const DRAINING: Self = Self::new(usize::MAX, usize::MAX, 0);
    /// rp2040-hal.
    pub const RP2040_HAL: Self = Self::new(33, usize::MAX, 0);
    /// embassy-rp's `Uart`.
    pub const EMBASSY_RP: Self = Self::new(33, usize::MAX, 1);
    /// embassy-rp's `BufferedUart`, with a buffer of 64 bytes.
    pub const EMBASSY_RP_BUFFERED: Self = Self::new(97, usize::MAX, 33);
    /// esp-hal.
    pub const ESP_HAL: Self = Self::new(129, usize::MAX, 0);
    /// avr-hal, which writes a byte at a time.
    pub const AVR_HAL: Self = Self::new(2, 1, 1);
    /// linux-embedded-hal on a USB adapter, which is assumed to hold 16 bytes.
    pub const LINUX_USB: Self = Self::new(4096, 1, 16);
    /// Every one of the above.
    pub const ALL: &'static [Self] = &[
        Self::DRAINING,
        Self::RP2040_HAL,
        Self::EMBASSY_RP,
        Self::EMBASSY_RP_BUFFERED,
        Self::ESP_HAL,
        Self::AVR_HAL,
        Self::LINUX_USB,
    ];

    const fn new(capacity: usize, longest_write: usize, backlog: u16) -> Self {
        Self { capacity, longest_write, backlog }
    }
}

impl Default for Hal {
    fn default() -> Self {
        Self::DRAINING
    }
}
