//! What the driver knows of the module's queue of notes.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::byte_product;

/// The most notes that are left for the module to play.
pub const MOST_NOTES: u8 = 8;

const SHORTEST_NOTE: Micros = Micros(31_250);

/// The settings last sent, and the lengths of the notes that may still be playing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Speaker {
    /// The last 8 notes, newest in the low bits. Each has 3 bits: its length plus one, or 0 once it has been waited for.
    recent: [u8; 3],
    /// The scale last sent. While this is `None`, the module's note length is not known either.
    pub scale: Option<u8>,
}

impl Speaker {
    fn recent(&self) -> u32 {
        let [low, middle, high] = self.recent;
        u32::from_le_bytes([low, middle, high, 0])
    }

    fn set_recent(&mut self, notes: u32) {
        let [low, middle, high, _] = notes.to_le_bytes();
        self.recent = [low, middle, high];
    }

    /// If `most` or more notes may be playing, forgets the oldest and returns its duration, which the caller must wait for.
    pub fn make_room(&mut self, most: u8) -> Option<Micros> {
        let notes = self.recent();
        let mut shifts = (most - 1..MOST_NOTES).rev().map(|place| byte_product(3, place));
        let shift = shifts.find(|shift| notes >> shift != 0)?;
        self.set_recent(notes & !(7 << shift));
        Some(Micros((SHORTEST_NOTE.0 / 2) << (notes >> shift & 7)))
    }

    /// Counts a note of `length`, and returns whether the module is set to that length already.
    pub fn add(&mut self, length: u8) -> bool {
        let (notes, note) = (self.recent(), u32::from(length) + 1);
        self.set_recent(notes << 3 | note);
        self.scale.is_some() && notes & 7 == note
    }
}
