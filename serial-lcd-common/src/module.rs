//! What a driver crate supplies, and the state that its commands work on. No I/O.

use core::fmt::Debug;
use core::hash::Hash;

use crate::error::Fault;
use crate::geometry::Point;
use crate::link::Link;
use crate::pacer::{Allowance, ByteTime};
use crate::proceed;
use crate::text::{Put, Replacement, Typist};
use crate::units::{Backlog, Margin, Micros};

/// The result of one step of a command. What the step queued is sent before the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Step<T = ()> {
    /// Call again.
    More,
    /// Nothing is left to queue.
    Done(T),
    /// The command gives up.
    Failed(Fault),
}

impl Step {
    /// Done, with nothing to return.
    pub const DONE: Self = Self::Done(());

    /// Done if `done`, and otherwise more.
    pub const fn done_if(done: bool) -> Self {
        if done { Self::DONE } else { Self::More }
    }
}

/// Whether the module's Tx line is connected.
pub trait Wiring: Copy + Debug + Eq + Hash {
    /// The driver can read the module's answers.
    const ANSWERS: bool;
}

/// Only the module's Rx line is connected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WriteOnly;

/// Both of the module's data lines are connected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TwoWay;

impl Wiring for WriteOnly {
    const ANSWERS: bool = false;
}

impl Wiring for TwoWay {
    const ANSWERS: bool = true;
}

/// What a start may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// The module has just been powered.
    Cold,
    /// It may be busy, or waiting for the rest of a command.
    Unknown,
}

/// What the screen shows, as far as a buffer needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glass {
    /// Nothing that the buffer sent.
    Unknown,
    /// It was cleared around the buffer.
    Blank,
    /// What the buffer last sent.
    Tracked,
    /// That, and something drawn around the buffer.
    Overdrawn,
}

impl Glass {
    /// Something is drawn around the buffer.
    pub fn overdraw(&mut self) {
        let kept = matches!(self, Self::Tracked | Self::Overdrawn);
        *self = if kept { Self::Overdrawn } else { Self::Unknown };
    }
}

/// The options that every module has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Settings {
    /// See [`Backlog`].
    pub backlog: Backlog,
    /// See [`Margin`].
    pub margin: Margin,
    /// See [`Replacement`].
    pub replacement: Replacement,
}

impl Settings {
    /// The default of each.
    pub const DEFAULT: Self = Self {
        backlog: Backlog::DEFAULT,
        margin: Margin::DEFAULT,
        replacement: Replacement::DEFAULT,
    };
}

/// All that a driver knows, apart from its port and its buffer.
#[derive(Clone, Debug)]
pub struct Context<M> {
    /// The module's modes and cursor, as they will be once the link is empty.
    pub module: M,
    /// The bytes under way.
    pub link: Link,
    /// The text rules' memory between calls.
    pub typist: Typist,
    /// What the screen shows.
    pub glass: Glass,
}

/// Where text was about to go.
#[derive(Clone, Copy, Debug)]
pub struct Bookmark(Point, Typist);

impl<M: Module> Context<M> {
    pub(crate) fn bookmark(&self) -> Bookmark {
        Bookmark(self.module.cursor(), self.typist)
    }

    pub(crate) fn return_to(&mut self, Bookmark(cursor, typist): Bookmark) {
        self.module.return_to(cursor);
        self.typist = typist;
    }

    /// The state of a new driver.
    #[inline(always)]
    pub const fn new(module: M, byte_time: ByteTime, settings: Settings) -> Self {
        Self {
            module,
            link: Link::new(byte_time, M::ALLOWANCE, settings.backlog),
            typist: Typist::new(settings.replacement),
            glass: Glass::Unknown,
        }
    }

    /// Queues a clear, which also takes the text cursor to the top left.
    pub fn clear(&mut self) {
        M::clear(self);
        self.typist.moved();
        self.glass = Glass::Blank;
    }

    /// Completes whatever an earlier call left half done.
    pub(crate) fn settle(&mut self) -> Step {
        if M::HAS_LONG_COMMANDS && self.link.pad() { Step::More } else { M::finish(self) }
    }

    /// That, and wakes the module.
    #[inline(never)] // Every command's `send` would otherwise have a copy.
    pub(crate) fn make_ready(&mut self) -> Step {
        proceed!(self.settle());
        M::wake(self)
    }
}

/// A module's protocol.
pub trait Module: Sized {
    /// The crate's `Config`.
    type Config;
    /// Whether the driver reads.
    type Wiring: Wiring;
    /// How far the driver may run ahead.
    const ALLOWANCE: Allowance;
    /// Whether any command is queued over several steps, and so can be left open.
    const HAS_LONG_COMMANDS: bool;

    /// The state of a new driver.
    fn context(config: Self::Config) -> Context<Self>;

    /// How long to stay silent before a start.
    fn silence(&self, start: Start) -> Micros;

    /// Goes back to the modes that `init` sets, without sending them.
    fn default_modes(&mut self);

    /// Step number `step` of ending a half-sent command that the driver knows nothing of.
    fn resynchronise(cx: &mut Context<Self>, start: Start, step: &mut u16) -> Step;

    /// Step number `step` of sending every mode that the driver remembers.
    fn send_modes(cx: &mut Context<Self>, step: u8) -> Step;

    /// Queues a clear, in one step.
    fn clear(cx: &mut Context<Self>);

    /// A new call starts; the last may have been abandoned.
    fn interrupt(_cx: &mut Context<Self>) {}

    /// Completes a character that takes more than one command.
    fn finish(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// Makes a sleeping module ready for a command.
    fn wake(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// The text cursor, in whatever form [`return_to`](Self::return_to) takes.
    fn cursor(&self) -> Point;

    /// Has the next character go at `cursor`, without sending anything yet.
    fn return_to(&mut self, cursor: Point);

    /// The text cursor's column.
    fn column(&self) -> u8;

    /// Takes the text cursor to the start of the next row.
    fn new_line(cx: &mut Context<Self>);

    /// Shows one character. `rest` is the text that follows it.
    fn put(cx: &mut Context<Self>, character: char, rest: &str) -> Put;
}
