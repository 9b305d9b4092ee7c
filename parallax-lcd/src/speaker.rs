//! What the driver knows of the module's queue of notes.

/// The settings last sent, and the lengths of the notes that may still be playing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Speaker {
    /// The last 8 notes, newest in the low bits. Each has 3 bits: its length plus one, or 0 once it has played.
    recent: [u8; 3],
    /// The scale last sent. If it is not known, neither is the length.
    pub scale: Option<u8>,
}

impl Speaker {
    pub fn recent(&self) -> u32 {
        let [low, middle, high] = self.recent;
        u32::from_le_bytes([low, middle, high, 0])
    }

    pub fn set_recent(&mut self, notes: u32) {
        let [low, middle, high, _] = notes.to_le_bytes();
        self.recent = [low, middle, high];
    }
}
