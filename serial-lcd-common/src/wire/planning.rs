//! Counting a planner's work, so that the async and polled fronts know when to let other work run.

/// An amount of the processor's work. One unit is a look at one byte of a frame, which takes a Cortex-M0+ some 50 cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort(pub u16);

#[derive(Clone, Debug)]
pub struct Planning {
    /// Whether the next step is to be taken before any wait, so that the planner works while bytes cross the wire.
    pub runs_ahead: bool,
    /// The work done since the front last let other work run.
    effort: Effort,
}

impl Planning {
    pub const NONE: Self = Self { runs_ahead: false, effort: Effort(0) };

    pub fn spend(&mut self, effort: Effort) {
        (self.effort.0, self.runs_ahead) = (self.effort.0.saturating_add(effort.0), true);
    }
}

#[cfg(any(feature = "async", feature = "nb"))]
impl Planning {
    /// Whether the front should let other work run before the next step. If so, the count starts again.
    pub fn take_turn_end(&mut self) -> bool {
        /// This effort plus that of the longest single step takes under 2 ms at 125 MHz.
        const TURN: Effort = Effort(1000);
        let is_over = self.effort >= TURN;
        if is_over {
            self.begin_turn();
        }
        is_over
    }

    /// Starts the count again, as other work has just had its turn.
    pub fn begin_turn(&mut self) {
        self.effort = Effort(0);
    }
}
