//! Whether a buffer's copy of the screen can be trusted.

/// What the screen shows, as far as a buffer needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScreenState {
    /// The screen shows nothing that the buffer sent.
    Unknown,
    /// The screen was cleared, and the buffer has not yet taken note.
    Blank,
    /// The screen shows what the buffer last sent.
    Tracked,
    /// The screen shows what the buffer last sent, and something that bypassed the buffer.
    Overdrawn,
    /// The screen shows what it did before `resume`, of which a text buffer leaves what it has not written.
    Kept,
}

impl ScreenState {
    /// Notes that something is drawn without going through the buffer.
    pub fn overdraw(&mut self) {
        if matches!(self, Self::Tracked | Self::Blank) {
            *self = if *self == Self::Blank { Self::Unknown } else { Self::Overdrawn };
        }
    }
}
