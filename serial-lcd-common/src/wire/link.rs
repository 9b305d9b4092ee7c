//! Between commands and the port: the bytes under way, and what the sender must do next.
//!
//! All of it outlives the call that queued it, so a failed or dropped call is finished by the next.

use core::num::NonZeroU16;

use super::pacer::{Allowance, ByteTime, Hold, Pacer};
use crate::units::send_error::{ProtocolError, SendError};
use crate::units::time::{Backlog, Micros};

/// The longest command that is queued whole: a padded line on the SparkFun's 2009 firmware.
const CAPACITY: usize = 14;

/// The longest single call of a delay. A watchdog can be fed between two, and a dropped one loses little.
const LONGEST_DELAY: Micros = Micros::from_millis(20);

/// What the user has said of the host's port and delay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct HostSettings {
    /// See [`Backlog`].
    pub backlog: Backlog,
    /// The time added to every wait.
    pub slack: Micros,
    /// Whether a write that is dropped or fails may have sent some of its bytes.
    pub dma: bool,
    /// The most bytes that may be written between two flushes, if there is a limit.
    pub port_capacity: Option<NonZeroU16>,
}

/// Work of the processor, in looks at one byte of a frame. A Cortex-M0+ takes some 50 cycles over each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort(pub u16);

/// The next thing for a sender to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Write,
    Flush,
    Wait(Micros),
    /// Take a byte if one has arrived, without waiting.
    Read,
    Idle,
}

/// The state of one look at the port's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// No look was asked for.
    NotAsked,
    /// The sender has yet to look.
    Asked,
    /// The sender has yet to look for stale input, of which a line error counts as a byte.
    AskedForStale,
    /// The sender has yet to look for a byte that another follows closely, so it may look before a wait is over.
    Listening,
    /// No byte had arrived.
    Nothing,
    /// This byte had arrived.
    Byte(u8),
}

/// The queue that commands fill. Each step of a command finds it empty.
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Link {
    reading: Reading,
    length: u8,
    /// How many bytes at the front of the queue have been written.
    sent: u8,
    /// Nothing may follow this command until it is done.
    exclusive: bool,
    /// Stands in for those bytes if their source goes away.
    filler: u8,
    /// The next step is to be taken before any wait, so that planning overlaps with the wire.
    plans_ahead: bool,
    /// Bytes of this command that are not queued yet.
    payload: u16,
    /// The planning done since the front last let other work run.
    effort: Effort,
    pacer: Pacer,
    /// Gives the index at which a write ends. Only DMA or a capacity sets it, so that no other program links it.
    before_write: Option<fn(&mut Link) -> u8>,
    /// Set from when a DMA write begins until it reports how much it sent.
    on_cut: Option<fn(&mut Link)>,
    /// The module's work once this command's last byte has arrived.
    work: Micros,
    /// The rate to go back to if a command that changes it is given up.
    old_byte_time: Option<ByteTime>,
    slack: Micros,
    /// How much longer than asked the wait before the last look lasted, which only a front with a clock knows.
    #[cfg(feature = "nb")]
    overslept: Micros,
    /// The microseconds of a wait that one call of a delay covers. With the slack they make [`LONGEST_DELAY`].
    longest_slice: u16,
    /// A `heapless::Vec` here costs the Cortex-M0+ up to 280 bytes of flash.
    bytes: [u8; CAPACITY],
}

impl Link {
    /// An empty link.
    #[inline(always)]
    pub const fn new(byte_time: ByteTime, allowance: Allowance, host: HostSettings) -> Self {
        Self {
            pacer: Pacer::new(byte_time, allowance, host.backlog, host.port_capacity),
            bytes: [0; CAPACITY],
            length: 0,
            sent: 0,
            work: Micros::ZERO,
            exclusive: false,
            payload: 0,
            filler: 0,
            reading: Reading::NotAsked,
            slack: host.slack,
            longest_slice: if host.slack.0 < LONGEST_DELAY.0 / 2 {
                LONGEST_DELAY.0 - host.slack.0
            } else {
                LONGEST_DELAY.0 / 2
            } as u16,
            before_write: match (host.dma, host.port_capacity) {
                (false, None) => None,
                (false, Some(_)) => Some(Self::end_of_what_fits),
                (true, _) => Some(Self::begin_dma_write),
            },
            on_cut: None,
            old_byte_time: None,
            #[cfg(feature = "nb")]
            overslept: Micros::ZERO,
            effort: Effort(0),
            plans_ahead: false,
        }
    }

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

    /// Queues several bytes of a command.
    #[inline(always)] // Unrolled, so that constant bytes take no RAM on AVR.
    pub fn bytes<const N: usize>(&mut self, bytes: [u8; N]) -> &mut Self {
        for byte in bytes {
            self.byte(byte);
        }
        self
    }

    /// Takes back what this step queued, so that it can be rewritten.
    pub fn take_queued(&mut self) -> heapless::Vec<u8, CAPACITY, u8> {
        let queued = self.bytes.get(..core::mem::take(&mut self.length).into());
        heapless::Vec::from_slice(queued.unwrap_or_default()).unwrap_or_default()
    }

    fn unsent(&self) -> u8 {
        self.length - self.sent
    }

    /// The queued command keeps the module busy for `work`.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn takes(&mut self, work: Micros) -> &mut Self {
        self.work = work;
        self
    }

    /// Adds `time` to what the queued command takes.
    pub fn takes_longer(&mut self, time: Micros) -> &mut Self {
        self.takes(self.work + time)
    }

    /// Nothing may follow the queued command until the module has finished it.
    pub fn exclusive(&mut self) -> &mut Self {
        self.exclusive = true;
        self
    }

    /// The queued command goes on for `length` more bytes, which are `filler` if it is abandoned.
    pub fn expects(&mut self, length: u16, filler: u8) -> &mut Self {
        self.payload = length;
        self.filler = filler;
        self
    }

    /// Whether a command still lacks some of its bytes.
    pub fn is_open(&self) -> bool {
        self.payload > 0
    }

    /// How many bytes the open command still lacks.
    pub fn bytes_expected(&self) -> u16 {
        self.payload
    }

    /// Whether the open command can take another byte in this step.
    pub fn has_room(&self) -> bool {
        self.is_open() && usize::from(self.length) < CAPACITY
    }

    /// Moves what fits of the open command's data from the front of `data`, through `encode`.
    pub fn feed(&mut self, data: &mut &[u8], encode: impl Fn(u8) -> u8) {
        while self.has_room()
            && let [first, rest @ ..] = *data
        {
            self.byte(encode(*first));
            *data = rest;
        }
    }

    /// Queues filler for the open command. Returns whether there was one.
    pub fn pad(&mut self) -> bool {
        let open = self.is_open();
        while self.has_room() {
            self.byte(self.filler);
        }
        open
    }

    /// The bytes that have been written keep the module busy for `work` more, though their command goes on.
    pub fn owe(&mut self, work: Micros) {
        self.pacer.owe(work);
    }

    #[cfg(feature = "std")]
    pub(crate) fn forget_backlog(&mut self) {
        self.pacer.forget_backlog();
    }

    /// Sends nothing until the module is idle and `time` has passed.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn pause(&mut self, time: Micros) {
        self.pacer.silence(time);
        self.plans_ahead = false;
    }

    /// Notes a planner's work. Its next step then comes before any wait that is due.
    pub fn spend(&mut self, effort: Effort) {
        self.effort.0 = self.effort.0.saturating_add(effort.0);
        self.plans_ahead = true;
    }

    /// Whether a planner is at work, and has asked for no pause that would have to start now.
    #[cfg(feature = "nb")]
    pub(crate) fn is_planning(&self) -> bool {
        self.plans_ahead && !self.pacer.is_silenced()
    }

    /// Whether the front should let other work run before the next step. If so, the count starts again.
    #[cfg(any(feature = "async", feature = "nb"))]
    pub(crate) fn take_turn_end(&mut self) -> bool {
        /// With the longest single step, this stays under 2 ms at 125 MHz.
        const TURN: Effort = Effort(1000);
        let is_over = self.effort >= TURN;
        if is_over {
            self.begin_turn();
        }
        is_over
    }

    /// Other work has just had its turn.
    #[cfg(any(feature = "async", feature = "nb"))]
    pub(crate) fn begin_turn(&mut self) {
        self.effort = Effort(0);
    }

    /// Forgets what the last call had asked for.
    pub(crate) fn begin_call(&mut self) {
        (self.reading, self.plans_ahead) = (Reading::NotAsked, false);
    }

    /// The wire time of a byte.
    pub fn byte_time(&self) -> ByteTime {
        self.pacer.byte_time
    }

    /// The queued command is the last at the present baud rate.
    pub fn change_rate(&mut self, byte_time: ByteTime) {
        self.old_byte_time = Some(self.byte_time());
        self.work = self.work + self.pacer.change_rate(byte_time, self.unsent());
        self.exclusive = true;
    }

    /// Has the sender look at the input, after any bytes and waits that are queued.
    pub fn request_read(&mut self) {
        (self.reading, self.plans_ahead) = (Reading::Asked, false);
    }

    /// The same for input that is to be thrown away, so that a line error does not fail the call.
    pub fn request_stale_read(&mut self) {
        (self.reading, self.plans_ahead) = (Reading::AskedForStale, false);
    }

    /// The same for a byte that must be taken before the next one arrives.
    pub(crate) fn listen(&mut self) {
        (self.reading, self.plans_ahead) = (Reading::Listening, false);
    }

    #[cfg(feature = "nb")]
    pub(crate) fn is_listening(&self) -> bool {
        self.reading == Reading::Listening
    }

    /// The sender has looked early, and found `byte`.
    #[cfg(feature = "nb")]
    pub(crate) fn heard(&mut self, byte: u8) {
        self.reading = Reading::Byte(byte);
    }

    /// A wait has ended so much later than it had to.
    #[cfg(feature = "nb")]
    pub(crate) fn overslept(&mut self, time: Micros) {
        self.overslept = time;
    }

    /// `time`, and what the last wait overslept if that has not been counted yet.
    pub(crate) fn with_overslept(&mut self, time: Micros) -> Micros {
        #[cfg(feature = "nb")]
        let time = time + core::mem::take(&mut self.overslept);
        time
    }

    /// Hands the queued command's time over to the caller, who waits it out or [gives it back](Self::give_back).
    pub(crate) fn take_work(&mut self) -> Micros {
        core::mem::take(&mut self.work)
    }

    /// The same for the time of what the port may hold after its next flush, apart from one byte.
    pub(crate) fn take_backlog(&mut self) -> Micros {
        self.pacer.take_backlog()
    }

    /// Takes back time that was handed over and has not been waited out.
    pub(crate) fn give_back(&mut self, time: Micros) {
        if self.length > 0 {
            self.takes_longer(time);
        } else {
            self.owe(time);
        }
    }

    /// The result of the last look.
    pub fn take_reading(&mut self) -> Reading {
        core::mem::replace(&mut self.reading, Reading::NotAsked)
    }

    #[inline]
    pub(crate) fn action(&self) -> Action {
        match self.pacer.hold() {
            _ if self.plans_ahead && self.length == 0 => Action::Idle,
            Some(Hold::Flush) => Action::Flush,
            Some(Hold::Wait(time)) => Action::Wait(time),
            None if self.length > 0 => Action::Write,
            _ if matches!(
                self.reading,
                Reading::Asked | Reading::AskedForStale | Reading::Listening
            ) =>
            {
                Action::Read
            }
            _ => Action::Idle,
        }
    }

    /// The bytes to write, which on a DMA port are in doubt until [`wrote`](Self::wrote) is called.
    pub(crate) fn begin_write(&mut self) -> &[u8] {
        self.pacer.begin_write();
        let end = self.before_write.map_or(self.length, |before_write| before_write(self));
        self.bytes.get(self.sent.into()..end.into()).unwrap_or_default()
    }

    fn end_of_what_fits(&mut self) -> u8 {
        self.sent + self.pacer.admit(self.unsent())
    }

    fn begin_dma_write(&mut self) -> u8 {
        self.on_cut = Some(Self::give_up_cut_command);
        self.end_of_what_fits()
    }

    /// Whether a DMA write was cut short. If so, the rest of its command is given up.
    pub(crate) fn take_cut(&mut self) -> bool {
        self.on_cut.take().map(|on_cut| on_cut(self)).is_some()
    }

    fn give_up_cut_command(&mut self) {
        self.pacer.may_have_written(self.unsent());
        self.pacer.owe(self.work);
        self.give_up();
    }

    /// Drops what is left of the command under way, and returns whether anything was.
    pub(crate) fn give_up(&mut self) -> bool {
        let was_under_way = self.length > 0 || self.is_open();
        (self.sent, self.length, self.payload, self.work) = (0, 0, 0, Micros::ZERO);
        if let Some(byte_time) = self.old_byte_time.take() {
            self.pacer.byte_time = byte_time;
        }
        was_under_way
    }

    // Inlined on a 32-bit chip, this makes the compiler copy the whole link to the stack and back.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub(crate) fn wrote(&mut self, count: usize) -> Result<(), ProtocolError> {
        self.on_cut = None;
        let count = count.min(self.unsent().into()) as u8;
        if count == 0 {
            return Err(ProtocolError::WriteZero);
        }
        self.sent += count;
        self.pacer.wrote(count);
        if self.unsent() > 0 {
            return Ok(());
        }
        (self.sent, self.length, self.old_byte_time) = (0, 0, None);
        if !self.is_open() {
            self.pacer.owe(core::mem::take(&mut self.work));
            if core::mem::take(&mut self.exclusive) {
                self.pause(Micros::ZERO);
            }
        }
        Ok(())
    }

    /// A polled port had no room, so the write did not begin after all.
    #[cfg(feature = "nb")]
    pub(crate) fn write_would_block(&mut self) {
        self.on_cut = None;
        self.pacer.begin_write();
    }

    pub(crate) fn flushed(&mut self) {
        self.pacer.flushed();
    }

    pub(crate) fn waited(&mut self, time: Micros) {
        self.pacer.waited(time);
    }

    /// How much of the wait `time` the next call of a delay covers, and how long to ask that call for.
    pub(crate) fn slice(&self, time: Micros) -> (Micros, Micros) {
        let slice = time.min(Micros(self.longest_slice.into()));
        (slice, slice + self.slack)
    }

    /// Takes the result of a look at the input, and returns any error that is not to be discarded.
    pub(crate) fn read_done<E>(
        &mut self,
        byte: Result<Option<u8>, SendError<E>>,
    ) -> Result<(), SendError<E>> {
        self.reading = match byte {
            Err(SendError::Port(_)) if self.reading == Reading::AskedForStale => Reading::Byte(0),
            byte => byte?.map_or(Reading::Nothing, Reading::Byte),
        };
        Ok(())
    }

    #[cfg(feature = "nb")]
    pub(crate) fn drained(&mut self) {
        self.pacer.drained();
    }

    #[cfg(feature = "nb")]
    pub(crate) fn wait_due(&self) -> Micros {
        self.pacer.excess()
    }

    pub(crate) fn slack(&self) -> Micros {
        self.slack
    }

    #[cfg(feature = "nb")]
    pub(crate) fn is_in_doubt(&self) -> bool {
        self.on_cut.is_some()
    }
}
