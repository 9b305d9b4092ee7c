//! What a driver crate supplies, and the state that its commands work on. No I/O.

use core::fmt::Debug;
use core::hash::Hash;

use crate::error::Fault;
use crate::geometry::Point;
use crate::link::{Host, Link};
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
    /// The same, but the modes that the driver remembers are to be sent again.
    Restore,
    /// A DMA write was cut short. The module is powered, and its modes and picture are to be kept.
    Cut,
}

impl Start {
    /// Whether the module may be waiting for the rest of a command.
    pub const fn needs_filler(self) -> bool {
        !matches!(self, Self::Cold)
    }

    /// Whether the driver goes back to the default modes.
    pub const fn resets_modes(self) -> bool {
        matches!(self, Self::Cold | Self::Unknown)
    }

    /// Whether the module may still be starting up, and ends with a blank screen.
    pub const fn is_full(self) -> bool {
        !matches!(self, Self::Cut)
    }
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
    /// The habits of the port and the delay.
    pub host: Host,
    /// See [`Margin`].
    pub margin: Margin,
    /// See [`Replacement`].
    pub replacement: Replacement,
}

impl Settings {
    /// The default of each.
    pub const DEFAULT: Self = Self {
        host: Host { backlog: Backlog::DEFAULT, slack: Micros::ZERO, dma: false },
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
    /// The start that is under way. If its call is abandoned, the next call completes it.
    starting: Option<Start>,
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
            link: Link::new(byte_time, M::ALLOWANCE, settings.host),
            typist: Typist::new(settings.replacement),
            glass: Glass::Unknown,
            starting: None,
        }
    }

    /// Queues a clear, which also takes the text cursor to the top left.
    pub fn clear(&mut self) {
        M::clear(self);
        self.typist.moved();
        self.glass = Glass::Blank;
    }

    /// Begins a start, in place of any that is under way.
    pub(crate) fn begin_start(&mut self, start: Start) {
        let start = match (self.starting, start) {
            (Some(Start::Cold), Start::Cut) | (Some(_), Start::Cold) => Start::Unknown,
            (Some(under_way), Start::Cut) => under_way,
            _ => start,
        };
        self.starting = Some(start);
        self.glass.overdraw();
        self.link.pause(self.module.begin_start(start));
    }

    /// Does the next step of what must come before any call goes on: a start, or a command's follow-up.
    #[inline(never)]
    pub(crate) fn catch_up(&mut self) -> Step {
        let Some(start) = self.starting else { return M::follow_up(self) };
        proceed!(self.close_command());
        match M::start(self, start) {
            Step::Done(()) if start.is_full() => self.clear(),
            Step::Done(()) => {}
            // A module that did not answer is not asked again, unless it may still lack part of a command.
            Step::Failed(fault) if start.is_full() => {
                self.starting = None;
                return Step::Failed(fault);
            }
            unfinished => return unfinished,
        }
        self.starting = None;
        Step::More
    }

    /// Fills up a long command that an earlier call left open.
    pub(crate) fn close_command(&mut self) -> Step {
        Step::done_if(!(M::HAS_LONG_COMMANDS && self.link.pad()))
    }

    /// Closes any open command, and wakes the module.
    #[inline(never)] // Every command's `send` would otherwise have a copy.
    pub(crate) fn make_ready(&mut self) -> Step {
        proceed!(self.close_command());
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

    /// Takes the module's start back to its first phase, and returns how long to stay silent before it.
    fn begin_start(&mut self, start: Start) -> Micros;

    /// Queues the next phase of a start: filler for a half-sent command, and then the modes.
    ///
    /// The step that returns `Done` queues nothing.
    fn start(cx: &mut Context<Self>, start: Start) -> Step;

    /// Queues a clear, in one step.
    fn clear(cx: &mut Context<Self>);

    /// A new call starts; the last may have been abandoned.
    fn interrupt(_cx: &mut Context<Self>) {}

    /// Queues a command that the last one needs after it, such as a stroke of a drawn character.
    ///
    /// It is called before every step of every call, and returns `Done` when it has nothing to queue.
    fn follow_up(_cx: &mut Context<Self>) -> Step {
        Step::DONE
    }

    /// The same for a command that can wait until the end of the call.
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
