//! The steps that a rig can take at random: those of every module, and then its own module's commands.

use embedded_graphics::prelude::OriginDimensions;
use fastrand::Rng;
use serial_lcd_common::api::Command;
use serial_lcd_common::kit::{self, Clear};
use serial_lcd_sim::{Quirk, Screen, Sim};

use crate::outcome::{Outcome, Stop};
use crate::pictures::{Whole, tiles};
use crate::rig::Rig;
use crate::subjects::Subject;
use crate::workload::{CommandSink, Workload};

/// The kinds of step that every module has.
const SHARED_KINDS: usize = 6;

impl<S: Subject> CommandSink for Rig<S> {
    type Module = S::Module;
    const QUIRK: Option<Quirk> = S::QUIRK;

    fn sim(&self) -> &Sim {
        &self.sim
    }

    fn send<C: Command<S::Module>>(&mut self, command: C) -> Outcome<C::Output> {
        Rig::send(self, command)
    }
}

impl<S: Subject> Rig<S> {
    pub const KINDS: usize = SHARED_KINDS + S::Module::KINDS;

    /// Draws a new picture into the buffer, and returns it.
    pub fn draw_tiles(&mut self, rng: &mut Rng) -> Screen {
        let picture = tiles(rng, self.sim.screen().size());
        self.draw(&Whole(&picture));
        picture
    }

    pub fn step(&mut self, kind: usize, rng: &mut Rng) -> Outcome {
        match kind {
            0 => self.send(Clear),
            // The second flush mends the first one's picture.
            1 | 2 => {
                self.draw_tiles(rng);
                self.flush()
            }
            3 => self.print(
                ["a|\\~\u{1b}°\tb\r\nc", "\n", "0123456789012345678901234567"][rng.usize(..3)],
            ),
            4 => self.send(kit::SetCursor::new(rng.u8(..10), rng.u8(..2))),
            5 => self.send(kit::ClearToEndOfRow::new()),
            _ => S::Module::command(self, kind - SHARED_KINDS, rng),
        }
    }

    /// Each kind of step in turn, the same every time. Returns the first that stops, and why.
    pub fn every_command(&mut self) -> Result<(), (usize, Stop)> {
        let mut rng = Rng::with_seed(7);
        (0..Self::KINDS)
            .try_for_each(|kind| self.step(kind, &mut rng).map_err(|stop| (kind, stop)))?;
        self.print("a|\\~\u{1b}°\tb\r\nc").map_err(|stop| (3, stop))
    }
}
