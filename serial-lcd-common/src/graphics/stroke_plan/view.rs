//! The two frames as one sweep sees them.

use core::cell::Cell;

use crate::graphics::Frames;
use crate::units::{Ink, Point, Size};

/// The two frames as the sweep of one colour sees them. A pixel is *wrong* if it is wanted in that colour
/// and shown in the other.
#[derive(Debug)]
pub struct View<'a, S: Size> {
    frames: &'a Frames<S>,
    /// All ones if the sweep erases, and otherwise zero. A frame's bytes are XORed with it, so that a set
    /// bit is the sweep's colour.
    flip: u8,
    /// All ones if a later sweep patches the other colour, and otherwise zero.
    lenient: u8,
    /// How many times a pixel or a byte of the frames has been examined, which measures the planner's effort.
    pub looks: Cell<u16>,
}

impl<'a, S: Size> View<'a, S> {
    pub fn new(frames: &'a Frames<S>, ink: Ink, lenient: bool) -> Self {
        let mask = |all: bool| if all { 0xFF } else { 0 };
        Self { frames, flip: mask(ink == Ink::Off), lenient: mask(lenient), looks: Cell::new(0) }
    }

    /// Whether the sweep has to patch a pixel.
    #[inline(never)]
    pub fn is_wrong(&self, Point { x, y }: Point) -> bool {
        self.looks.set(self.looks.get().saturating_add(1));
        x < S::WIDTH && y < S::HEIGHT && self.wrong(x, y / 8) >> (y % 8) & 1 == 1
    }

    /// Whether a stroke may cross a pixel that it does not patch.
    pub fn is_open(&self, Point { x, y }: Point) -> bool {
        let (wanted, shown) = self.bytes(x, y / 8);
        x < S::WIDTH && y < S::HEIGHT && (wanted | (shown & self.lenient)) >> (y % 8) & 1 == 1
    }

    /// The pixels to patch in column `x` of `band`.
    #[inline]
    pub fn wrong(&self, x: u8, band: u8) -> u8 {
        let (wanted, shown) = self.bytes(x, band);
        wanted & !shown
    }

    #[inline]
    fn bytes(&self, x: u8, band: u8) -> (u8, u8) {
        (self.frames.wanted.byte(x, band) ^ self.flip, self.frames.shown.byte(x, band) ^ self.flip)
    }
}
