//! Deciding when to begin a restore that a superloop has asked for.
//!
//! A restore that began anew at each request might never get as far as sending the picture. Yet the module may have lost
//! power during a restore, so no request can be dropped. Of two restores in a row, the second therefore runs to its end.

/// Which of two restores in a row is under way, if any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum UnderWay {
    #[default]
    None,
    First,
    Second,
}

/// The restore that is under way, and any request that waits for its end.
#[derive(Debug, Default)]
pub struct RestoreRequests {
    under_way: UnderWay,
    is_waiting: bool,
    /// The steps that the restore has taken. A picture that keeps changing is never up to date, so a restore also counts as
    /// over after enough steps.
    steps: u16,
}

/// Each method that returns `true` asks the caller to begin a restore.
impl RestoreRequests {
    /// Takes a request. `is_starting` says whether the module is still being started. If so, the first restore begins anew
    /// at once, as it has sent no picture that could be lost.
    pub fn request(&mut self, is_starting: bool) -> bool {
        self.is_waiting = true;
        match self.under_way {
            UnderWay::First if is_starting => self.begin(UnderWay::Second),
            _ => self.begin_if_idle(),
        }
    }

    /// Begins a restore for a waiting request, if no restore is under way.
    pub fn begin_if_idle(&mut self) -> bool {
        self.under_way == UnderWay::None && self.begin(UnderWay::First)
    }

    /// Notes that `update` has left the screen up to date. A waiting request begins at once only if a first
    /// restore has just ended.
    pub fn finish(&mut self) -> bool {
        core::mem::take(&mut self.under_way) == UnderWay::First && self.begin(UnderWay::Second)
    }

    /// Notes that the restore is over, although `update` has not left the screen up to date.
    pub fn end(&mut self) {
        self.under_way = UnderWay::None;
    }

    /// Counts a step after the module's start. The restore is over after `most` steps, which are enough for any picture.
    pub fn count_step(&mut self, most: u16) {
        self.steps = self.steps.saturating_add(1);
        if self.steps > most {
            self.end();
        }
    }

    fn begin(&mut self, restore: UnderWay) -> bool {
        let is_asked_for = self.is_waiting;
        if is_asked_for {
            *self = Self { under_way: restore, is_waiting: false, steps: 0 };
        }
        is_asked_for
    }
}
