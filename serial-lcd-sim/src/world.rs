//! The virtual clock, the wire, and the module at its end.
//!
//! A byte is given to the module as soon as it is written, stamped with the time at which it will
//! arrive. Looking at the screen therefore shows what has been sent, and takes no virtual time.

use std::collections::VecDeque;
use std::task::Waker;
use std::time::Duration;

use crate::fault::Faults;
use crate::hal::Hal;
use crate::model::{Model, Quirk};
use crate::modules;
use crate::modules::firmware::{Board, Firmware};
use crate::trace::Event;
use crate::violation::{Cause, Violation};

/// The async calls that wait for the clock, each with the time at which it goes on.
pub type Sleepers = Vec<(Duration, Waker)>;

#[derive(Debug)]
pub struct World {
    pub model: Model,
    pub quirks: Vec<Quirk>,
    pub hal: Hal,
    pub host_baud: u32,
    pub now: Duration,
    pub firmware: Box<dyn Firmware>,
    pub board: Board,
    pub faults: Faults,
    pub events: Vec<Event>,
    pub violations: Vec<Violation>,
    pub longest_delay: Duration,
    /// A byte was written since the last flush.
    pub written_since_flush: bool,
    /// A line error has happened and has not been cleared.
    pub line_error: bool,
    /// A `read` has stopped the receiver, and no `read_ready` has started it again.
    pub receiver_stopped: bool,
    /// Present only while `Sim::block_on` runs.
    pub sleepers: Option<Sleepers>,
    /// The tasks whose `read` waits, to be woken when a byte is posted.
    pub readers: Vec<Waker>,
    powered_at: Duration,
    /// When the last byte written reaches the module, which an adapter's latency can hide from the host.
    last_arrival: Duration,
    /// When each byte still in the host's port will have left it.
    departures: VecDeque<Duration>,
    /// Bytes for the host, by time of arrival. `None` is a broken character.
    inbox: VecDeque<(Duration, Option<u8>)>,
    last_answer: Duration,
    planned_signals: Vec<(Duration, Option<u8>)>,
}

fn byte_time(baud: u32, error_per_mille: i16) -> Duration {
    let millibaud = i64::from(baud) * (1000 + i64::from(error_per_mille));
    Duration::from_nanos(10_000_000_000_000u64.div_ceil(millibaud.max(1) as u64))
}

impl World {
    pub fn new(model: Model) -> Self {
        let mut world = Self {
            model,
            quirks: Vec::new(),
            hal: Hal::DRAINING,
            host_baud: model.default_baud(),
            now: Duration::ZERO,
            firmware: modules::manufacture(model, &[]),
            board: Board::default(),
            faults: Faults::default(),
            events: Vec::new(),
            violations: Vec::new(),
            longest_delay: Duration::ZERO,
            written_since_flush: false,
            line_error: false,
            receiver_stopped: false,
            sleepers: None,
            readers: Vec::new(),
            powered_at: Duration::ZERO,
            last_arrival: Duration::ZERO,
            departures: VecDeque::new(),
            inbox: VecDeque::new(),
            last_answer: Duration::ZERO,
            planned_signals: Vec::new(),
        };
        world.board.status.baud = model.default_baud();
        world.power_cycle();
        world
    }

    pub fn power_cycle(&mut self) {
        self.now = self.now.max(self.last_arrival);
        self.powered_at = self.now;
        self.firmware = modules::manufacture(self.model, &self.quirks);
        let mut status = std::mem::take(&mut self.board.status);
        self.firmware.boot(&mut status);
        self.board =
            Board { status, idle_at: self.now + self.firmware.start_up(), ..Board::default() };
        if let Some(greeting) = self.firmware.greeting() {
            self.post(self.board.idle_at + byte_time(self.board.status.baud, 0), Some(greeting));
        }
    }

    /// The bytes that have yet to leave the host's port.
    pub fn held(&mut self) -> usize {
        while self.departures.front().is_some_and(|time| *time <= self.now) {
            self.departures.pop_front();
        }
        self.departures.len()
    }

    /// The first time, from now on, at which the host's port holds at most `bytes`.
    pub fn time_when_holding(&self, bytes: usize) -> Duration {
        self.departures.iter().rev().nth(bytes).map_or(self.now, |time| self.now.max(*time))
    }

    pub fn finished_at(&self) -> Duration {
        self.now.max(self.last_arrival).max(self.board.idle_at + self.firmware.rest_of_start_up())
    }

    pub fn transmit(&mut self, byte: u8) {
        let on_wire = byte_time(self.host_baud, self.hal.baud_error_per_mille);
        self.departures.push_back(self.time_when_holding(0) + on_wire);
        self.last_arrival = self.last_arrival.max(self.hal.next_transfer(self.now)) + on_wire;
        self.written_since_flush = true;
        if let Some(byte) = self.faults.carry(byte) {
            self.deliver(byte, self.last_arrival);
        }
    }

    /// Gives the module a byte whose stop bit ends at `time`.
    pub fn deliver(&mut self, byte: u8, time: Duration) {
        self.events.push(Event::Byte { time, byte });
        self.board.arrival = time;
        let since = time.saturating_sub(self.powered_at);
        if since < self.firmware.start_up() {
            self.board.faults.push(Cause::DuringStartUp);
            self.firmware.disturb(since, &mut self.board.status);
        } else if self.host_baud != self.board.status.baud {
            self.board.faults.push(Cause::WrongBaud);
        } else {
            self.firmware.receive(byte, &mut self.board);
        }
        self.violations.extend(self.board.faults.drain(..).map(|cause| Violation {
            time,
            byte,
            cause,
        }));
        for answer in std::mem::take(&mut self.board.answer) {
            let start = self.last_answer.max(self.board.idle_at + self.faults.answer_delay());
            self.last_answer = start + byte_time(self.board.status.baud, 0);
            self.post(self.last_answer, Some(answer));
        }
        if !self.board.signals.is_empty() {
            let on_wire = byte_time(self.board.status.baud, 0);
            let planned = std::mem::take(&mut self.planned_signals);
            self.inbox.retain(|post| post.0 <= time + on_wire || !planned.contains(post));
            for (start, signal) in std::mem::take(&mut self.board.signals) {
                self.planned_signals.push((start + on_wire, Some(signal)));
                self.post(start + on_wire, Some(signal));
            }
        }
    }

    /// Has `byte` reach the host at `time`.
    pub fn post(&mut self, time: Duration, byte: Option<u8>) {
        let place = self.inbox.partition_point(|(other, _)| *other <= time);
        self.inbox.insert(place, (time, byte));
        self.readers.drain(..).for_each(Waker::wake);
    }

    pub fn next_post(&self) -> Option<Duration> {
        self.inbox.front().map(|(time, _)| *time)
    }

    /// Takes the oldest byte that has arrived, or `None` if it is broken or the receiver has overrun.
    pub fn collect(&mut self) -> Option<u8> {
        let (before, mut waiting) = (self.inbox.len(), 0);
        self.inbox.retain(|(time, byte)| {
            let takes_room = *time <= self.now && byte.is_some();
            waiting += usize::from(takes_room);
            !takes_room || waiting <= self.hal.receive_depth.max(1)
        });
        let has_overrun = self.inbox.len() < before;
        self.inbox.pop_front().and_then(|(_, byte)| byte).filter(|_| !has_overrun)
    }

    pub fn set_host_baud(&mut self, baud: u32) {
        if self.held() > 0
            && let Some(&Event::Byte { time, byte }) = self.events.last()
        {
            self.violations.push(Violation { time, byte, cause: Cause::WrongBaud });
        }
        self.host_baud = baud;
    }
}
