//! The commands that wait in a polled driver's queue.

use super::Model;
use crate::mixed::calls::{Command, Setting};

impl Model<'_> {
    pub(super) fn enqueue(&mut self, command: &Command) {
        match *command {
            Command::Set(setting @ (Setting::Font(_) | Setting::Inverse(_))) => self.set(setting),
            Command::Tone => self.modes.count_tone(0, 1),
            _ => {}
        }
        self.queue.push(command.clone());
    }

    /// `Sleep` waits for an `update` that leaves the screen up to date.
    pub(super) fn send_queue(&mut self, is_update: bool, has_succeeded: bool) {
        let is_certain = !self.queue_in_doubt;
        let is_up_to_date = is_update && has_succeeded;
        for command in std::mem::take(&mut self.queue) {
            match command {
                Command::Set(Setting::Font(_) | Setting::Inverse(_)) => {}
                Command::Set(setting) => self.set(setting),
                // A note may still have been waiting for the speaker when `update` failed.
                Command::Tone if is_update && !has_succeeded => {
                    self.queue.push(command);
                    self.queue_in_doubt = true;
                }
                Command::Tone => self.modes.count_tone(is_certain.into(), 0),
                _ if is_up_to_date => self.modes.asleep = is_certain.then_some(true),
                _ => self.queue.push(command),
            }
        }
        self.queue_in_doubt &= !self.queue.is_empty();
    }

    pub(super) fn doubt_queue(&mut self) {
        self.queue_in_doubt = !self.queue.is_empty();
    }

    /// A queued setting that was sent before the modes are reset is lost, and one that still waits is not.
    pub(super) fn repeat_doubtful_queue(&mut self) {
        for command in self.queue.iter().filter(|_| self.queue_in_doubt) {
            if let Command::Set(setting) = command {
                self.to_repeat.push(*setting);
            }
        }
    }
}
