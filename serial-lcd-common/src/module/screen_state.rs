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
}

impl ScreenState {
    /// Notes that something is drawn without going through the buffer.
    pub fn overdraw(&mut self) {
        let kept = matches!(self, Self::Tracked | Self::Overdrawn);
        *self = if kept { Self::Overdrawn } else { Self::Unknown };
    }
}
