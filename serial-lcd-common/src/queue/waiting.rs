//! The commands that wait in a polled driver, in a form that is the same for every module.

use crate::context::Step;
use crate::proceed;

/// A command that waits for its turn. Each number has the meaning that it has in the module's own command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Queued {
    /// Sets the backlight.
    Backlight(u8),
    /// Sets the backlight, and stores the level in the module.
    StoredBacklight(u8),
    /// Sets the contrast, what is shown of the text and its cursor, or the video mode.
    Display(u8),
    /// Sends the font that the driver already lays text out in.
    Font,
    /// Puts the module to sleep, once the screen is up to date.
    Sleep,
    /// Plays a tone or a note.
    Sound([u8; 3]),
    /// Defines the custom glyph in a slot, from the slot's number and the glyph's columns.
    Glyph(u8, [u8; 5]),
}

impl Queued {
    /// Whether this command cancels the effect of `earlier`, and so can take its place in the queue.
    fn replaces(self, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::Sound(_), _) => false,
            (Self::Glyph(slot, _), Self::Glyph(other, _)) => slot == other,
            _ => core::mem::discriminant(&self) == core::mem::discriminant(&earlier),
        }
    }

    fn is_backlight(self) -> bool {
        matches!(self, Self::Backlight(_) | Self::StoredBacklight(_))
    }
}

/// The commands that wait, oldest first.
#[derive(Debug, Default)]
pub struct Queue {
    waiting: [Option<Queued>; 4],
    /// How many commands may still be sent before the call's next step, or `None` if they have not been counted yet.
    ///
    /// Commands that are queued after the count wait for that step. Otherwise a steady stream of them would
    /// hold up the call for ever.
    due: Option<u8>,
}

impl Queue {
    /// Adds `command` at the end, or in place of a waiting command that it replaces. Returns whether there was room.
    pub fn push(&mut self, command: Queued) -> bool {
        let mut places = self.waiting.iter_mut();
        let is_free = |place: &&mut Option<_>| place.is_none_or(|other| command.replaces(other));
        let Some(place) = places.find(is_free) else { return false };
        *place = Some(command);
        // Two kinds of command set the backlight, and the newer has to come last.
        let later = places.find(|later| later.is_some_and(Queued::is_backlight));
        if let Some(later) = later.filter(|_| command.is_backlight()) {
            core::mem::swap(place, later);
        }
        true
    }

    /// Notes that a call begins or has had a step, so that every waiting command may be sent before the call's next step.
    pub fn begin_turn(&mut self) {
        self.due = None;
    }

    /// Whether a sound is waiting.
    pub fn has_sound(&self) -> bool {
        self.waiting.iter().any(|command| matches!(command, Some(Queued::Sound(_))))
    }

    /// Has `send` take a step of the oldest command that `is_ready` accepts. Returns `Done` if no command may be sent now.
    pub fn step(
        &mut self,
        is_ready: impl Fn(Queued) -> bool,
        mut send: impl FnMut(Queued) -> Step,
    ) -> Step {
        let due = self.due.get_or_insert(self.waiting.iter().flatten().count() as u8);
        // A waiting font is never put off until after the call's next step, as the text is already laid out in that font.
        let may_go = *due > 0 || self.waiting.contains(&Some(Queued::Font));
        let mut rest = self.waiting.as_mut_slice();
        while may_go && let [Some(command), ..] = *rest {
            if is_ready(command) {
                proceed!(send(command));
                *due = due.saturating_sub(1);
                rest.iter_mut().rfold(None, |next, place| core::mem::replace(place, next));
                return Step::More;
            }
            rest.split_off_first_mut();
        }
        Step::DONE
    }
}
