//! Which pixels a scan has yet to mend, kept without a third frame.
//!
//! A rehearsal may not change the frames, so the scan remembers its own strokes: as a bitmap for
//! the few columns just ahead of it, and as a short list for the strokes that reach further.

use crate::frame::{Frame, Frames};
use crate::geometry::{Point, Size};
use crate::stroke::{Ink, Shape, Stroke};

const WINDOW_BYTES: usize = 128;
const FAR_STROKES: usize = 18;

/// The two frames as one pass sees them: a set bit is a pixel of the pass's colour.
#[derive(Debug)]
pub struct View<'a, S: Size> {
    frames: &'a Frames<S>,
    /// Zero if the screen is to be cleared first.
    keep: u8,
    flip: u8,
    /// Zero unless a later pass mends the other colour.
    lenient: u8,
}

impl<'a, S: Size> View<'a, S> {
    pub fn new(frames: &'a Frames<S>, ink: Ink, cleared: bool, first: bool) -> Self {
        let mask = |all: bool| if all { 0xFF } else { 0 };
        Self { frames, keep: mask(!cleared), flip: mask(ink == Ink::Off), lenient: mask(first) }
    }

    /// The pixels to mend, and the pixels that a stroke may cross.
    #[inline]
    pub fn byte(&self, x: u8, band: u8) -> (u8, u8) {
        let wanted = self.frames.wanted.byte(x, band) ^ self.flip;
        let shown = (self.frames.shown.byte(x, band) & self.keep) ^ self.flip;
        (wanted & !shown, wanted | (shown & self.lenient))
    }
}

/// What a stroke finds at a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pixel {
    /// Off the screen, or of the other colour for good.
    Barred,
    /// May be crossed, for nothing.
    Spare,
    /// Still to mend.
    Wrong,
}

#[derive(Debug)]
pub struct Memory {
    /// The wrong pixels of the columns just before `edge`, as a ring.
    window: [u8; WINDOW_BYTES],
    /// The first column that is not in the window.
    edge: u8,
    far: [Stroke; FAR_STROKES],
    far_count: u8,
}

impl Default for Memory {
    fn default() -> Self {
        Self { window: [0; WINDOW_BYTES], edge: 0, far: Default::default(), far_count: 0 }
    }
}

impl Memory {
    const fn columns<S: Size>() -> u8 {
        WINDOW_BYTES as u8 / Frame::<S>::BANDS
    }

    #[inline]
    fn slot<S: Size>(x: u8, band: u8) -> usize {
        usize::from(x.wrapping_mul(Frame::<S>::BANDS).wrapping_add(band)) % WINDOW_BYTES
    }

    fn far(&self) -> impl Iterator<Item = &Stroke> {
        self.far.iter().take(self.far_count.into())
    }

    #[inline(never)]
    fn is_covered(&self, pixel: Point) -> bool {
        self.far().any(|stroke| covers(*stroke, pixel))
    }

    /// Forgets everything, to scan from column `x`.
    pub fn restart(&mut self, x: u8) {
        self.edge = x;
        self.far_count = 0;
    }

    /// Moves the window on so that it starts at column `x`.
    pub fn slide<S: Size>(&mut self, view: &View<'_, S>, x: u8) {
        while self.edge - x < Self::columns::<S>() && self.edge < S::WIDTH {
            for band in 0..Frame::<S>::BANDS {
                let (mut wrong, _) = view.byte(self.edge, band);
                if wrong != 0 && self.far_count > 0 {
                    for row in 0..8 {
                        let pixel = Point::new(self.edge, band * 8 + row);
                        if wrong >> row & 1 == 1 && self.is_covered(pixel) {
                            wrong &= !(1 << row);
                        }
                    }
                }
                if let Some(slot) = self.window.get_mut(Self::slot::<S>(self.edge, band)) {
                    *slot = wrong;
                }
            }
            self.edge += 1;
            self.retire();
        }
    }

    /// Drops the far strokes that the window has caught up with.
    fn retire(&mut self) {
        for index in (0..usize::from(self.far_count)).rev() {
            let last = self.far.get(usize::from(self.far_count) - 1).copied();
            if let (Some(stroke), Some(last)) = (self.far.get_mut(index), last)
                && stroke.to.x < self.edge
            {
                *stroke = last;
                self.far_count -= 1;
            }
        }
    }

    /// The wrong pixels of a column inside the window.
    #[inline]
    pub fn wrong<S: Size>(&self, x: u8, band: u8) -> u8 {
        self.window.get(Self::slot::<S>(x, band)).copied().unwrap_or(0)
    }

    /// The first column that no new stroke may touch, because it could not be remembered.
    pub fn limit<S: Size>(&self) -> u8 {
        if usize::from(self.far_count) < FAR_STROKES { S::WIDTH } else { self.edge }
    }

    /// What is at a pixel of the screen that is not left of the window.
    #[inline]
    pub fn look<S: Size>(&self, view: &View<'_, S>, pixel: Point) -> Pixel {
        let (band, bit) = (pixel.y / 8, 1 << (pixel.y % 8));
        let near = pixel.x < self.edge;
        if near && self.wrong::<S>(pixel.x, band) & bit != 0 {
            return Pixel::Wrong;
        }
        let (wrong, open) = view.byte(pixel.x, band);
        if open & bit == 0 {
            Pixel::Barred
        } else if !near && wrong & bit != 0 && !self.is_covered(pixel) {
            Pixel::Wrong
        } else {
            Pixel::Spare
        }
    }

    /// Notes that `stroke` is drawn.
    pub fn record<S: Size>(&mut self, stroke: Stroke) {
        stroke.for_each(&mut |Point { x, y }| {
            if let Some(slot) = self.window.get_mut(Self::slot::<S>(x, y / 8))
                && x < self.edge
            {
                *slot &= !(1 << (y % 8));
            }
        });
        if stroke.to.x < self.edge {
            return;
        }
        // The rows of a filled area share one entry; where they start is behind the edge anyway.
        let count = usize::from(self.far_count);
        let above = self.far.iter_mut().take(count).find(|above| {
            (above.shape, stroke.shape) == (Shape::Block, Shape::Block)
                && (above.to.x, above.to.y + 1) == (stroke.to.x, stroke.from.y)
        });
        if let Some(above) = above {
            above.to = stroke.to;
        } else if let Some(entry) = self.far.get_mut(count) {
            *entry = stroke;
            self.far_count += 1;
        }
    }
}

/// Whether `stroke` draws `pixel`, which is not left of it.
#[inline]
fn covers(stroke: Stroke, pixel: Point) -> bool {
    let Stroke { from, to, shape } = stroke;
    if pixel.y < from.y.min(to.y) || pixel.y > from.y.max(to.y) || pixel.x > to.x {
        return false;
    }
    if shape == Shape::Block {
        return true;
    }
    let (across, down) = (stroke.width() - 1, stroke.height() - 1);
    let (x, y) = (pixel.x - from.x, pixel.y.abs_diff(from.y));
    let product = |a: u8, b: u8| i16::from(a) * i16::from(b);
    // How far the true line is beyond the pixel, in units of 1 / the longer side.
    let beyond = product(x, down) - product(y, across);
    let (beyond, major) = if across >= down { (beyond, across) } else { (-beyond, down) };
    let (twice, major) = (beyond.saturating_add(beyond), i16::from(major));
    -major < twice && twice <= major
}
