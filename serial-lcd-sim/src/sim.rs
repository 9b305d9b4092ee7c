//! The handle that a test holds.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::fault::Fault;
use crate::hal::Hal;
use crate::model::{Model, Quirk};
use crate::screen::Screen;
use crate::status::Status;
use crate::trace::{Event, Trace};
use crate::violation::Violation;
use crate::world::World;
use crate::{font, reading};

/// A simulated module, powered at time zero. Clones are handles to the same one.
///
/// What it shows includes every byte written so far, even those still on the wire.
#[derive(Clone, Debug)]
pub struct Sim(Arc<Mutex<World>>);

/// # Setting up
impl Sim {
    /// A module fresh from the factory, on a port whose `flush` drains it.
    pub fn new(model: Model) -> Self {
        Self(Arc::new(Mutex::new(World::new(model))))
    }

    /// Sets both the module and the port to `baud` bits a second.
    #[must_use]
    pub fn with_baud(self, baud: u32) -> Self {
        self.world().board.status.baud = baud;
        self.world().host_baud = baud;
        self
    }

    /// Makes the port, the delay and the clock act like a HAL's.
    #[must_use]
    pub fn with_hal(self, hal: Hal) -> Self {
        self.world().hal = hal;
        self
    }

    /// Makes the module differ from the usual one. This restarts it.
    #[must_use]
    pub fn with_quirk(self, quirk: Quirk) -> Self {
        self.world().quirks.push(quirk);
        self.power_cycle();
        self
    }

    pub(crate) fn world(&self) -> MutexGuard<'_, World> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// # Time
impl Sim {
    /// The host's time.
    pub fn now(&self) -> Duration {
        self.world().now
    }

    /// The host's microsecond counter, which wraps at [`Hal::clock_bits`].
    pub fn micros(&self) -> u32 {
        let world = self.world();
        (world.now.as_micros() % (1 << world.hal.clock_bits.min(32))) as u32
    }

    /// The longest that one call of the delay was asked to wait, which a watchdog must outlast.
    pub fn longest_delay(&self) -> Duration {
        self.world().longest_delay
    }

    /// Lets time pass, as a host busy with something else would.
    pub fn advance(&self, time: Duration) {
        self.world().now += time;
    }

    /// When the module will have finished all that was sent, or now if it has. Notes may play on.
    pub fn finished_at(&self) -> Duration {
        self.world().finished_at()
    }

    /// Lets time pass until the module has started up and finished all that was sent.
    pub fn finish(&self) {
        let mut world = self.world();
        world.now = world.finished_at();
    }
}

/// # Results
impl Sim {
    /// The pixels. Native text is in a stand-in font, embedded-graphics' 5x8.
    pub fn screen(&self) -> Screen {
        let world = self.world();
        world.firmware.screen(&world.board.status)
    }

    /// The module's own text, as a string for each row of cells, less trailing spaces.
    ///
    /// A custom glyph reads `▒`. On a graphic module a cell is 6x8 pixels, and keeps its character
    /// until another, a bitmap or an erase replaces it. While Green's firmware is in its small font, a cell is 4x6.
    pub fn text(&self) -> Vec<String> {
        let world = self.world();
        world
            .firmware
            .text(&world.board.status)
            .iter()
            .map(|row| row.trim_end().to_owned())
            .collect()
    }

    /// The same rows as [`text`](Self::text), in which the `°`, `\`, `~`, `]` and `|` that a driver draws are themselves.
    ///
    /// So one assertion covers every module.
    pub fn shown_text(&self) -> Vec<String> {
        self.shown_text_with::<[u8; 8]>(&[])
    }

    /// [`shown_text`](Self::shown_text), in which the characters of the `tables` that a driver's `set_glyphs` was given are themselves too.
    ///
    /// A glyph is anything that converts to its rows, top first, with bit 4 on the left. A cell is known by its pixels,
    /// highlighted or not, so the first character with that picture is the one that is read, and a blank one is a space.
    /// A drawn character that is off the grid of cells is not found.
    pub fn shown_text_with<G: Into<[u8; 8]> + Copy>(&self, tables: &[&[(char, G)]]) -> Vec<String> {
        let entries = tables.iter().copied().flatten();
        let table: Vec<_> = entries
            .map(|&(character, glyph)| (character, font::columns_of(glyph.into())))
            .collect();
        let world = self.world();
        let (firmware, status) = (&world.firmware, &world.board.status);
        reading::read(firmware.text(status), &table, |cell| firmware.glyph_in(cell, status))
    }

    /// The column and the row of the module's own cursor, in cells of the font in use.
    ///
    /// The Parallax can show it. On a graphic module a driver may put off moving it until it next prints, and it may be past the edge.
    pub fn cursor(&self) -> (u8, u8) {
        let cell = self.world().firmware.cursor();
        (cell.x as u8, cell.y as u8)
    }

    /// The backlight, modes, memories and tones.
    pub fn status(&self) -> Status {
        self.world().board.status.clone()
    }

    /// All that a real module would have garbled.
    pub fn violations(&self) -> Vec<Violation> {
        self.world().violations.clone()
    }

    /// The violations so far, which are then forgotten.
    pub fn take_violations(&self) -> Vec<Violation> {
        std::mem::take(&mut self.world().violations)
    }

    /// Every byte that reached the module, with its time.
    pub fn trace(&self) -> Trace {
        Trace { events: self.world().events.clone() }
    }

    /// The bytes that reached the module, which then leave the trace.
    pub fn take_bytes(&self) -> Vec<u8> {
        Trace { events: std::mem::take(&mut self.world().events) }.bytes()
    }

    /// Lets the module [`finish`](Self::finish), and marks the end of a frame in the trace.
    pub fn mark_frame(&self) {
        self.finish();
        let time = self.now();
        self.world().events.push(Event::Frame { time });
    }

    /// Gives the module each byte of `trace` at its own time, with no driver or port between.
    pub fn replay(&self, trace: &Trace) {
        let mut world = self.world();
        for &event in &trace.events {
            world.now = world.now.max(event.time());
            match event {
                Event::Byte { time, byte } => world.deliver(byte, time),
                Event::Frame { .. } => world.events.push(event),
            }
        }
    }
}

/// # Faults
impl Sim {
    /// Arranges for something to go wrong.
    pub fn inject(&self, fault: Fault) {
        let mut world = self.world();
        let now = world.now;
        match fault {
            Fault::Noise { after, byte } => world.post(now + after, Some(byte)),
            Fault::LineError { after } => world.post(now + after, None),
            _ => world.faults.add(fault),
        }
    }

    /// Ends every fault, and cancels those that have yet to happen. Noise on its way still arrives.
    pub fn heal(&self) {
        self.world().faults.pending.clear();
    }

    /// Once the wire is empty, the module alone loses power and starts again. Stored data stays.
    pub fn power_cycle(&self) {
        self.world().power_cycle();
    }
}
