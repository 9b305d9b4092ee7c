//! The bytes of the command that is under way, with the time that it takes.

use crate::units::Micros;

/// The longest command that is queued whole: a row of text on the SGD-A, with the move to its start.
const CAPACITY: usize = 19;

/// The bytes that wait to be written to the port. Each step of a call finds the queue empty, and may fill it.
///
/// A command that is too long for the queue is queued over several steps, and is *open* until its last byte is queued. If
/// its call is abandoned, the driver completes it with *filler*: harmless bytes that take the place of the missing data.
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct ByteQueue {
    length: u8,
    /// How many of the queued bytes have been written.
    sent: u8,
    /// How many bytes of the open command are not queued yet.
    payload: u16,
    /// How long the module is busy once the command's last byte has arrived.
    work: Micros,
    /// Whether nothing may be sent after the command until the module has finished it.
    exclusive: bool,
    /// The byte that completes the open command if its call is abandoned.
    filler: u8,
    /// A `heapless::Vec` here costs the Cortex-M0+ up to 280 bytes of flash.
    bytes: [u8; CAPACITY],
}

impl ByteQueue {
    /// The most bytes that one step can queue.
    pub const CAPACITY: u8 = CAPACITY as u8;

    pub(crate) const EMPTY: Self = Self {
        length: 0,
        sent: 0,
        payload: 0,
        work: Micros::ZERO,
        exclusive: false,
        filler: 0,
        bytes: [0; CAPACITY],
    };

    /// Queues one byte of a command.
    #[inline(never)]
    pub fn byte(&mut self, byte: u8) -> &mut Self {
        debug_assert!(usize::from(self.length) < CAPACITY, "one step queued too much");
        if let Some(slot) = self.bytes.get_mut(usize::from(self.length)) {
            *slot = byte;
            self.length += 1;
            self.payload = self.payload.saturating_sub(1);
        }
        self
    }

    /// Queues up to eight bytes of a command.
    #[inline(always)]
    pub fn bytes<const N: usize>(&mut self, bytes: [u8; N]) -> &mut Self {
        self.encoded(bytes, |byte| byte)
    }

    /// Queues up to eight bytes of a command, each passed through `encode`.
    #[inline(always)]
    pub fn encoded<const N: usize>(
        &mut self,
        bytes: [u8; N],
        encode: impl Fn(u8) -> u8,
    ) -> &mut Self {
        const { assert!(N <= 8) };
        // A loop would need the bytes in memory, which on an AVR takes more flash than the calls do.
        macro_rules! each {
            ($($index:literal)*) => {$(bytes.get($index).map(|byte| self.byte(encode(*byte)));)*};
        }
        each!(0 1 2 3 4 5 6 7);
        self
    }

    /// Adds one to the length byte of a string that this step has queued. `length` is the number of bytes
    /// queued after that byte.
    pub fn lengthen(&mut self, length: u8) -> &mut Self {
        if let Some(byte) =
            self.bytes.get_mut(usize::from(self.length.wrapping_sub(length).wrapping_sub(1)))
        {
            *byte = length.wrapping_add(1);
        }
        self
    }

    /// Takes back what this step queued, so that it can be rewritten.
    pub fn take_queued(&mut self) -> heapless::Vec<u8, CAPACITY, u8> {
        let queued = self.bytes.get(..core::mem::take(&mut self.length).into());
        heapless::Vec::from_slice(queued.unwrap_or_default()).unwrap_or_default()
    }

    /// Notes that the queued command keeps the module busy for `work`.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn takes(&mut self, work: Micros) -> &mut Self {
        self.work = work;
        self
    }

    /// Adds `time` to what the queued command takes.
    pub fn takes_longer(&mut self, time: Micros) -> &mut Self {
        self.takes(self.work + time)
    }

    /// Notes that nothing may follow the queued command until the module has finished it.
    pub fn exclusive(&mut self) -> &mut Self {
        self.exclusive = true;
        self
    }

    /// Opens the queued command: `length` more bytes belong to it. If it is abandoned, the missing bytes are sent as `filler`.
    pub fn expects(&mut self, length: u16, filler: u8) -> &mut Self {
        self.payload = length;
        self.filler = filler;
        self
    }

    /// Whether a command is open, which means that some of its bytes have yet to be queued.
    pub fn is_open(&self) -> bool {
        self.payload > 0
    }

    /// How many bytes the open command still lacks.
    pub fn bytes_expected(&self) -> u16 {
        self.payload
    }

    /// Queues the open command's data from `next`, until the command is complete, the queue is full or `next` has no more.
    pub fn feed(&mut self, mut next: impl FnMut() -> Option<u8>) {
        while self.is_open()
            && usize::from(self.length) < CAPACITY
            && let Some(byte) = next()
        {
            self.byte(byte);
        }
    }

    /// Queues as much filler for the open command as fits. Returns whether a command was open.
    pub fn pad(&mut self) -> bool {
        let (was_open, filler) = (self.is_open(), self.filler);
        self.feed(|| Some(filler));
        was_open
    }

    /// Whether no bytes are queued.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// How many bytes have yet to be written.
    pub(super) fn unsent(&self) -> u8 {
        self.length - self.sent
    }

    /// The first `count` of the bytes that have yet to be written.
    pub(super) fn front(&self, count: u8) -> &[u8] {
        self.bytes.get(self.sent.into()..(self.sent + count).into()).unwrap_or_default()
    }

    /// Notes that `count` more bytes have been written. Returns whether the whole command has now been written.
    pub(super) fn remove(&mut self, count: u8) -> bool {
        self.sent += count;
        if self.sent == self.length {
            (self.sent, self.length) = (0, 0);
        }
        !self.is_under_way()
    }

    fn is_under_way(&self) -> bool {
        !self.is_empty() || self.is_open()
    }

    /// Returns the time that the command takes, and resets it to zero. The caller then has to allow for that time.
    pub fn take_work(&mut self) -> Micros {
        core::mem::take(&mut self.work)
    }

    pub(super) fn take_exclusive(&mut self) -> bool {
        core::mem::take(&mut self.exclusive)
    }

    /// Drops what is left of the command, and returns whether anything was left.
    pub(super) fn clear(&mut self) -> bool {
        let was_under_way = self.is_under_way();
        (self.sent, self.length, self.payload, self.work) = (0, 0, 0, Micros::ZERO);
        was_under_way
    }
}
