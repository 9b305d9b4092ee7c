//! The commands that wait in a polled driver, in a form that is the same for every module.

use crate::proceed;
use crate::units::Step;

/// A command that waits for its turn. Each number means what it does in the module's own command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Queued {
    /// Sets the backlight.
    Backlight(u8),
    /// Sets it for good.
    StoredBacklight(u8),
    /// Sets the contrast, what is shown of the text and its cursor, or the video mode.
    Display(u8),
    /// Sends the font that the driver already lays text out in.
    Font,
    /// Sleeps, once the screen is up to date.
    Sleep,
    /// Plays a tone or a note.
    Sound([u8; 3]),
    /// Gives a slot the glyph with these columns.
    Glyph(u8, [u8; 5]),
}

impl Queued {
    /// Whether it leaves `earlier` with no effect, so that it can take that one's place.
    fn replaces(self, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::Sound(_), _) => false,
            (Self::Glyph(slot, _), Self::Glyph(other, _)) => slot == other,
            _ => core::mem::discriminant(&self) == core::mem::discriminant(&earlier),
        }
    }
}

/// The commands that wait, oldest first.
#[derive(Debug, Default)]
pub struct Queue([Option<Queued>; 4]);

impl Queue {
    /// Adds `command` at the end, or in place of one that it outdates. Returns whether there was room.
    pub fn push(&mut self, command: Queued) -> bool {
        let is_free = |place: &&mut Option<_>| place.is_none_or(|other| command.replaces(other));
        self.0.iter_mut().find(is_free).map(|place| *place = Some(command)).is_some()
    }

    /// Has `send` take a step of the oldest command. `Sleep` is passed over unless the screen `is_up_to_date`.
    pub fn step(&mut self, is_up_to_date: bool, send: impl FnOnce(Queued) -> Step) -> Step {
        let mut rest = self.0.as_mut_slice();
        while let [Some(command), ..] = *rest {
            if is_up_to_date || command != Queued::Sleep {
                proceed!(send(command));
                rest.iter_mut().rfold(None, |next, place| core::mem::replace(place, next));
                return Step::More;
            }
            rest.split_off_first_mut();
        }
        Step::DONE
    }
}
