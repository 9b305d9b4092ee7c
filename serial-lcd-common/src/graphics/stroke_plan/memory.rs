//! Which pixels a scan has yet to patch, kept without a third frame.
//!
//! A dry run may not change the frames, so the scan remembers its own strokes: as a bitmap for
//! the few columns just ahead of it, and as a short list for the strokes that reach further.

use super::interface::DrawMode;
use crate::graphics::frame::{Frame, Frames};
use crate::graphics::geometry::{Point, Size};
use crate::graphics::stroke::{Ink, Shape, Stroke};

const WINDOW_BYTES: usize = 128;
const FAR_STROKES: usize = 18;
const MOST_BANDS: usize = 16;

/// The two frames as one pass sees them. Each field is a mask of all bits or none.
#[derive(Clone, Copy, Debug)]
pub struct View<'a, S: Size> {
    frames: &'a Frames<S>,
    /// The screen is not cleared first.
    keep: u8,
    /// The pass erases, so a clear bit is one of its colour.
    flip: u8,
    /// A later pass patches the other colour.
    lenient: u8,
    /// The pass patches both colours, and may cross nothing else.
    inverts: u8,
}

impl<'a, S: Size> View<'a, S> {
    pub fn new(frames: &'a Frames<S>, mode: DrawMode, cleared: bool, lenient: bool) -> Self {
        let [keep, flip, lenient, inverts] =
            [!cleared, mode == DrawMode::Ink(Ink::Off), lenient, mode == DrawMode::Invert]
                .map(|all| if all { 0xFF } else { 0 });
        Self { frames, keep, flip, lenient, inverts }
    }

    /// Whether a stroke may cross a pixel that it does not patch.
    pub fn is_open(&self, Point { x, y }: Point) -> bool {
        x < S::WIDTH && y < S::HEIGHT && self.byte(x, y / 8).1 >> (y % 8) & 1 == 1
    }

    /// The pixels to patch, and the pixels that a stroke may cross once they are right.
    fn byte(&self, x: u8, band: u8) -> (u8, u8) {
        let wanted = self.frames.wanted.byte(x, band) ^ self.flip;
        let shown = (self.frames.shown.byte(x, band) & self.keep) ^ self.flip;
        (
            (wanted ^ shown) & (wanted | self.inverts),
            (wanted | (shown & self.lenient)) & !self.inverts,
        )
    }
}

#[derive(Debug)]
pub struct Memory {
    /// The wrong pixels of the columns just before `edge`, as a ring.
    window: [u8; WINDOW_BYTES],
    /// The first column that is not in the window.
    edge: u8,
    far: [Stroke; FAR_STROKES],
    far_count: u8,
    /// For each band, the rows that a far stroke may touch: most pixels need no look at the list.
    far_rows: [u8; MOST_BANDS],
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            window: [0; WINDOW_BYTES],
            edge: 0,
            far: Default::default(),
            far_count: 0,
            far_rows: [0; MOST_BANDS],
        }
    }
}

impl Memory {
    const fn columns<S: Size>() -> u8 {
        WINDOW_BYTES as u8 / Frame::<S>::BANDS
    }

    fn slot<S: Size>(x: u8, band: u8) -> usize {
        usize::from(x.wrapping_mul(Frame::<S>::BANDS).wrapping_add(band)) % WINDOW_BYTES
    }

    fn far(&self) -> &[Stroke] {
        self.far.get(..self.far_count.into()).unwrap_or_default()
    }

    /// `wrong`, from a column beyond the window, less the pixels that far strokes have drawn.
    fn uncovered(&self, x: u8, band: u8, wrong: u8) -> u8 {
        let suspects = wrong & self.far_rows.get(usize::from(band) % MOST_BANDS).unwrap_or(&0);
        if suspects == 0 { wrong } else { wrong & !self.covered(x, band, suspects) }
    }

    #[inline(never)]
    fn covered(&self, x: u8, band: u8, suspects: u8) -> u8 {
        let mut covered = 0;
        for stroke in self.far() {
            let mut rows = suspects & stroke.rows_in(band);
            while rows != 0 && x <= stroke.to.x {
                let row = rows.trailing_zeros() as u8;
                covered |= u8::from(covers(*stroke, Point::new(x, band * 8 + row))) << row;
                rows &= rows - 1;
            }
        }
        covered
    }

    /// Forgets everything, to scan from column `x`.
    pub fn restart(&mut self, x: u8) {
        (self.edge, self.far_count, self.far_rows) = (x, 0, [0; MOST_BANDS]);
    }

    /// Moves the window on so that it starts at column `x`.
    pub fn slide<S: Size>(&mut self, view: &View<'_, S>, x: u8) {
        while self.edge - x < Self::columns::<S>() && self.edge < S::WIDTH {
            for band in 0..Frame::<S>::BANDS {
                let wrong = self.uncovered(self.edge, band, view.byte(self.edge, band).0);
                if let Some(slot) = self.window.get_mut(Self::slot::<S>(self.edge, band)) {
                    *slot = wrong;
                }
            }
            self.edge += 1;
            if self.far().iter().any(|stroke| stroke.to.x < self.edge) {
                let count = self.far_count;
                self.restart(self.edge);
                for index in 0..count {
                    self.keep(self.far.get(usize::from(index)).copied().unwrap_or_default());
                }
            }
        }
    }

    /// The wrong pixels of a column inside the window.
    pub fn wrong<S: Size>(&self, x: u8, band: u8) -> u8 {
        self.window.get(Self::slot::<S>(x, band)).copied().unwrap_or(0)
    }

    /// Whether a pixel of the screen that is not left of the window is still to patch.
    ///
    /// With the list full, none beyond the window is, because a stroke to it could not be remembered.
    pub fn is_wrong<S: Size>(&self, view: &View<'_, S>, Point { x, y }: Point) -> bool {
        let (band, bit) = (y / 8, 1 << (y % 8));
        if x < self.edge {
            return self.wrong::<S>(x, band) & bit != 0;
        }
        x < S::WIDTH
            && usize::from(self.far_count) < FAR_STROKES
            && self.uncovered(x, band, view.byte(x, band).0 & bit) != 0
    }

    /// Notes that `stroke` is drawn.
    pub fn record<S: Size>(&mut self, stroke: Stroke) {
        stroke.for_each_byte(self.edge, &mut |x, band, pixels| {
            if let Some(slot) = self.window.get_mut(Self::slot::<S>(x, band)) {
                *slot &= !pixels;
            }
        });
        self.keep(stroke);
    }

    /// Lists `stroke` if it reaches beyond the window.
    #[inline(never)]
    fn keep(&mut self, stroke: Stroke) {
        if stroke.to.x < self.edge {
            return;
        }
        for band in stroke.bands() {
            if let Some(rows) = self.far_rows.get_mut(usize::from(band)) {
                *rows |= stroke.rows_in(band);
            }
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

/// Whether `stroke` draws `pixel`, which is within its bounds.
fn covers(stroke: Stroke, pixel: Point) -> bool {
    let Stroke { from, shape, .. } = stroke;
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
