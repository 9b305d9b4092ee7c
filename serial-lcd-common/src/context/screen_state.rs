//! Whether a buffer's copy of the screen can be trusted.

const LOST: u8 = 1;
const OVERDRAWN: u8 = 2;
const DISCARDED: u8 = 4;
const KEPT: u8 = 8;

/// What has happened to the screen since a buffer last took note of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScreenState(u8);

impl ScreenState {
    /// The screen shows what the buffer last sent, and nothing else.
    pub const TRACKED: Self = Self(0);
    /// The screen was cleared on purpose.
    pub const BLANK: Self = Self(LOST | DISCARDED);
    /// The screen may show anything.
    pub const UNKNOWN: Self = Self(LOST | OVERDRAWN | DISCARDED);
    /// The screen shows what it did before `resume`.
    pub const RESUMED: Self = Self(LOST | OVERDRAWN | DISCARDED | KEPT);

    /// Whether the screen still shows what the buffer last sent, and nothing else.
    pub const fn is_tracked(self) -> bool {
        self.0 & (LOST | OVERDRAWN) == 0
    }

    /// Whether what the buffer sent may be gone.
    pub const fn is_lost(self) -> bool {
        self.0 & LOST != 0
    }

    /// Whether the screen may show something that the buffer did not send. A screen that is lost and not overdrawn is blank.
    pub const fn is_overdrawn(self) -> bool {
        self.0 & OVERDRAWN != 0
    }

    /// Whether the user no longer wants what was drawn before. That is so after `clear`, and not after `restore`.
    pub const fn is_discarded(self) -> bool {
        self.0 & DISCARDED != 0
    }

    /// Whether the screen has not been cleared since `resume`, so that cells which were never written have to stay.
    pub const fn is_kept(self) -> bool {
        self.0 & KEPT != 0
    }

    /// Returns the state, and notes that the buffer has now taken note of it. Only `is_kept` stays set.
    pub const fn take(&mut self) -> Self {
        core::mem::replace(self, Self(self.0 & KEPT))
    }

    /// Notes that something is drawn without going through the buffer.
    pub const fn overdraw(&mut self) {
        self.0 |= OVERDRAWN;
    }

    /// Notes that the driver has been given a different buffer.
    pub(crate) const fn change_buffer(&mut self) {
        self.0 |= if self.is_lost() { DISCARDED } else { Self::UNKNOWN.0 };
    }

    /// Notes that the module may have lost power or bytes.
    pub(crate) const fn distrust(&mut self) {
        self.0 |= LOST | OVERDRAWN;
    }

    /// The state once a start has cleared the screen.
    pub(crate) const fn cleared_by_start(self) -> Self {
        Self(self.0 & DISCARDED | LOST)
    }
}
