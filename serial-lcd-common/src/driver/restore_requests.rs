//! Deciding when to begin a restore that a superloop has asked for.
//!
//! A request may mean that the module is powering up, and a byte sent then can reset a SparkFun's baud rate. So a restore
//! begins anew at a request, which silences the line. If every restore did that, frequent requests would keep the picture
//! from ever being sent. So only the first restore of a run begins anew, and a later request waits for its turn.

/// Which restore of a run is under way, if any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum UnderWay {
    #[default]
    None,
    /// A request replaces this restore.
    First,
    /// A request waits, and begins as soon as this restore has ended.
    Second,
    /// A request waits until `update` has returned `None`, so that a loop which waits for that is never held up for ever.
    Third,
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
    /// Takes a request.
    pub fn request(&mut self) -> bool {
        self.is_waiting = true;
        match self.under_way {
            UnderWay::First => self.begin(UnderWay::Second),
            _ => self.begin_if_idle(),
        }
    }

    /// Begins a restore for a waiting request, if no restore is under way.
    pub fn begin_if_idle(&mut self) -> bool {
        self.under_way == UnderWay::None && self.begin(UnderWay::First)
    }

    /// Notes that `update` has left the screen up to date.
    pub fn finish(&mut self) -> bool {
        core::mem::take(&mut self.under_way) == UnderWay::Second && self.begin(UnderWay::Third)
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
