//! What a firmware must do, and the board that it runs on.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::time::Duration;

use embedded_graphics::prelude::Point;

use crate::font::Columns;
use crate::screen::Screen;
use crate::status::Status;
use crate::violation::Cause;

pub trait Firmware: Debug + Send {
    /// The time from power-up until it listens.
    fn start_up(&self) -> Duration;
    /// The work of its start-up that is left once it listens, until a byte has arrived.
    fn rest_of_start_up(&self) -> Duration {
        Duration::ZERO
    }
    /// Puts `status` as it is after power-up.
    fn boot(&mut self, status: &mut Status);
    /// What it sends when it starts to listen.
    fn greeting(&self) -> Option<u8> {
        None
    }
    /// A byte arrived during start-up, `since` power-up.
    fn disturb(&mut self, _since: Duration, _status: &mut Status) {}
    /// A byte arrived after start-up.
    fn receive(&mut self, byte: u8, board: &mut Board);
    fn screen(&self, status: &Status) -> Screen;
    fn text(&self, status: &Status) -> Vec<String>;
    /// The glyph that a cell of `text` shows, if its pixels can be one.
    fn glyph_in(&self, cell: Point, status: &Status) -> Option<Columns>;
    /// The cell of the font in use that the next character would go to.
    fn cursor(&self) -> Point;
}

/// What every firmware runs on: a clock, a receive buffer and its outputs.
#[derive(Debug, Default)]
pub struct Board {
    pub status: Status,
    /// When the present byte arrived.
    pub arrival: Duration,
    /// When all that has arrived will be done.
    pub idle_at: Duration,
    /// When each byte in the receive buffer will be taken out.
    pub waiting: VecDeque<Duration>,
    /// What was wrong with the present byte.
    pub faults: Vec<Cause>,
    /// The answer to the present byte, which starts once the module is idle.
    pub answer: Vec<u8>,
    /// Flow-control bytes with the times at which they start. They replace any that have yet to start.
    pub signals: Vec<(Duration, u8)>,
}

impl Board {
    /// Takes the present byte on a module with no buffer, or loses it.
    pub(super) fn take_unbuffered(&mut self) -> bool {
        let busy = self.arrival < self.idle_at;
        if busy {
            self.faults.push(Cause::WhileBusy);
        }
        self.work(Duration::ZERO);
        !busy
    }

    /// Queues the present byte and returns how many were waiting before it, or loses it.
    pub(super) fn take_buffered(&mut self, capacity: usize) -> Option<usize> {
        while self.waiting.front().is_some_and(|taken| *taken <= self.arrival) {
            self.waiting.pop_front();
        }
        let ahead = self.waiting.len();
        if ahead >= capacity {
            self.faults.push(Cause::Overrun);
            return None;
        }
        if self.idle_at > self.arrival {
            self.waiting.push_back(self.idle_at);
        }
        self.status.peak_buffer = self.status.peak_buffer.max(self.waiting.len());
        self.work(Duration::ZERO);
        Some(ahead)
    }

    pub(super) fn work(&mut self, time: Duration) {
        self.idle_at = self.idle_at.max(self.arrival) + time;
    }

    /// Whether `holds`; if not, the present byte is undocumented for this reason.
    pub(super) fn require(&mut self, holds: bool, otherwise: &'static str) -> bool {
        if !holds {
            self.undocumented(otherwise);
        }
        holds
    }

    pub(super) fn firmware_fault(&mut self, what: &'static str) {
        self.faults.push(Cause::FirmwareFault(what));
    }

    pub(super) fn undocumented(&mut self, what: &'static str) {
        self.faults.push(Cause::Undocumented(what));
    }
}

pub const fn micros(count: u64) -> Duration {
    Duration::from_micros(count)
}

pub const fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}
