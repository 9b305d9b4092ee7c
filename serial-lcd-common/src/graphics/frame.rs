//! One bit for each pixel, and the pair of frames behind a buffered target.

use crate::graphics::geometry::{Position, Size};
use crate::graphics::stroke::{Ink, Stroke};
use crate::module::screen_state::ScreenState;

/// A picture as bands of 8 rows, top band first: a byte for each column, with bit 0 on top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame<S: Size>(S::Bytes);

impl<S: Size> Frame<S> {
    /// The number of bands.
    pub const BANDS: u8 = S::HEIGHT / 8;
    /// Every pixel off.
    pub const BLANK: Self = Self(S::BLANK);

    /// All the bytes.
    pub fn bytes(&self) -> &[u8] {
        self.0.as_ref()
    }

    /// All the bytes, to change.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        self.0.as_mut()
    }

    fn index(x: u8, band: u8) -> usize {
        usize::from(band) * usize::from(S::WIDTH) + usize::from(x)
    }

    /// The 8 pixels of column `x` in `band`.
    #[inline]
    pub fn byte(&self, x: u8, band: u8) -> u8 {
        self.bytes().get(Self::index(x, band)).copied().unwrap_or(0)
    }

    /// Replaces those 8 pixels.
    pub fn set_byte(&mut self, x: u8, band: u8, pixels: u8) {
        if let Some(byte) = self.bytes_mut().get_mut(Self::index(x, band)) {
            *byte = pixels;
        }
    }

    /// Sets some `pixels` of column `x` in `band`.
    pub fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink) {
        self.set_byte(x, band, ink.onto(self.byte(x, band), pixels));
    }

    /// Sets every pixel.
    pub fn fill(&mut self, ink: Ink) {
        self.bytes_mut().fill(ink.onto(0, 0xFF));
    }

    /// Sets the pixels of `stroke`.
    pub fn draw(&mut self, stroke: Stroke, ink: Ink) {
        stroke.for_each_byte(S::WIDTH, &mut |x, band, pixels| self.set(x, band, pixels, ink));
    }
}

/// The buffer of a graphic module: the picture wanted, and a copy of the one shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frames<S: Size> {
    #[doc(hidden)]
    pub wanted: Frame<S>,
    #[doc(hidden)]
    pub shown: Frame<S>,
    /// Drawn on since the planner last looked, which happens between the polls of a flush.
    pub(crate) touched: bool,
}

impl<S: Size> Default for Frames<S> {
    fn default() -> Self {
        Self { wanted: Frame::BLANK, shown: Frame::BLANK, touched: false }
    }
}

impl<S: Size> Frames<S> {
    /// Whether the pixel at `at` is on in the picture wanted.
    pub fn is_on(&self, at: Position<S>) -> bool {
        self.wanted.byte(at.x(), at.y() / 8) >> (at.y() % 8) & 1 == 1
    }

    /// Whether a plan made earlier is out of date.
    #[doc(hidden)]
    pub fn take_touched(&mut self) -> bool {
        core::mem::take(&mut self.touched)
    }

    /// Takes note of a clear, and returns whether `shown` can be trusted.
    #[doc(hidden)]
    pub fn follow(&mut self, screen: &mut ScreenState) -> bool {
        if *screen == ScreenState::Blank {
            self.shown.fill(Ink::Off);
            *screen = ScreenState::Tracked;
        }
        *screen == ScreenState::Tracked
    }
}
