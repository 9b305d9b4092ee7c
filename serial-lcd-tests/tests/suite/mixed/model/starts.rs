//! The effects of starts, resets and cut writes, by `docs/reliability.md`.

use serial_lcd_sim::Status;

use super::characters::Alphabet;
use super::picture::Dot;
use super::{Held, Model};
use crate::mixed::calls::{Call, Start};
use crate::mixed::facts::Family;

impl Model<'_> {
    /// Follows the start that a call makes. One that is stopped is completed by the next call, so it counts too.
    pub(super) fn begin(&mut self, call: &Call) {
        let start = match *call {
            Call::Start(start) => start,
            Call::Update if !self.is_started => Start::Restore,
            _ => return,
        };
        let font = self.modes.style.font;
        self.flushed_cursor = None;
        self.is_restoring |= *call == Call::Start(Start::RequestRestore);
        let may_lack_modes = self.is_starting || self.may_have_cut_mode;
        if may_lack_modes && !matches!(start, Start::Restore | Start::RequestRestore) {
            self.modes.lose_lasting();
        }
        match start {
            Start::Init | Start::InitCold => {
                self.repeat_doubtful_queue();
                self.modes.init();
                self.glass.lose_track();
                self.clear();
            }
            Start::Restore | Start::RequestRestore => {
                self.modes.restore();
                self.glass.clear();
                self.owes_direct_picture = true;
                (self.cursor, self.spares_cells) = (Some(Default::default()), Some(false));
            }
            Start::Resume => self.resume(),
        }
        if font != self.modes.style.font {
            self.lose_buffer_cursor();
        }
        self.video_may_clear = match start {
            Start::Init | Start::InitCold => false,
            Start::Resume => !self.facts.answers,
            _ => self.video_may_clear,
        };
        self.doubt_queue();
        (self.is_started, self.is_starting) = (true, true);
    }

    fn resume(&mut self) {
        self.repeat_doubtful_queue();
        self.modes.resume();
        self.glass.lose_track();
        (self.cursor, self.spares_cells) = (None, Some(true));
        if let Held::Direct(Some(frame)) = &mut self.held {
            frame.change_all(|_| Dot::Dark);
        }
        if self.is_starting {
            // The start that it replaces may yet clear the screen.
            self.glass.forget();
            self.spares_cells = None;
        } else if self.facts.family == Family::Sparkfun2009 {
            self.glass.clear();
            self.spares_cells = None;
        } else if self.is_interrupted {
            // Filler ends the command that was cut, and nothing clears its marks.
            self.glass.forget();
        }
    }

    pub fn power_cycle(&mut self, status: &Status) {
        self.modes.power_up(status);
        self.glass.forget();
    }

    pub fn new_driver(&mut self) {
        self.repeat_doubtful_queue();
        self.queue.clear();
        if self.is_starting || self.may_have_cut_mode {
            self.modes.lose_lasting();
        }
        self.modes.new_driver();
        self.alphabet = Alphabet::new(self.facts.family, Default::default());
        self.glass.lose_track();
        (self.held, self.orientation) = (Held::Nothing, Default::default());
        (self.is_started, self.is_starting, self.is_restoring) = Default::default();
    }

    /// A DMA write may have been cut anywhere, so the next call sends filler and then the modes.
    pub(super) fn cut_write(&mut self, was_flush: bool) {
        self.modes.send_again();
        self.cursor = None;
        match self.facts.family {
            // Its filler shows nothing.
            Family::Parallax => {}
            Family::Sparkfun2009 => {
                self.glass.forget();
                self.maybe_end_sparing();
            }
            // A canvas is sent in commands that draw, and with filler for its corner an erase can cover the whole screen.
            _ if was_flush && self.spares_cells == Some(true) && self.held.picture().is_none() => {
                let expose = |dot| if dot == Dot::Lit { Dot::Exposed } else { Dot::Unknown };
                self.glass.picture.change_all(expose);
            }
            _ => self.glass.forget(),
        }
    }
}
