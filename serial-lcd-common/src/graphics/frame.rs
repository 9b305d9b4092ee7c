//! A frame, which has a bit for each pixel; the pair of frames behind a buffered `DrawTarget`; and one band of that pair.

use core::ops::Range;

use super::Pass;
use crate::avr::product;
use crate::context::ScreenState;
use crate::units::{Ink, Point, Position, Size, Stroke};

/// A picture as bands of 8 rows, top band first: a byte for each column, with bit 0 on top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame<S: Size>(S::Bytes);

impl<S: Size> Frame<S> {
    /// The number of bands.
    pub const BANDS: u8 = S::HEIGHT / 8;
    /// A mask with a bit set for each band.
    pub(crate) const EVERY_BAND: u16 = u16::MAX >> 16_u8.saturating_sub(Self::BANDS);
    /// A frame with every pixel off.
    pub const BLANK: Self = Self(S::BLANK);

    /// All the bytes.
    pub fn bytes(&self) -> &[u8] {
        self.0.as_ref()
    }

    /// All the bytes, to change.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        self.0.as_mut()
    }

    pub(crate) fn index(x: u8, band: u8) -> usize {
        usize::from(product(band, S::WIDTH)) + usize::from(x)
    }

    /// The bytes of one band, or none if there is no such band.
    pub fn band(&self, band: u8) -> &[u8] {
        self.bytes().get(Self::index(0, band)..Self::index(S::WIDTH, band)).unwrap_or_default()
    }

    /// The 8 pixels of column `x` in `band`.
    #[inline]
    pub fn byte(&self, x: u8, band: u8) -> u8 {
        self.bytes().get(Self::index(x, band)).copied().unwrap_or(0)
    }

    /// Replaces the 8 pixels of column `x` in `band`.
    pub fn set_byte(&mut self, x: u8, band: u8, pixels: u8) {
        if let Some(byte) = self.bytes_mut().get_mut(Self::index(x, band)) {
            *byte = pixels;
        }
    }

    /// The 8 pixels from `top` down, which may lie in two bands.
    #[inline]
    pub fn column(&self, top: Point) -> u8 {
        let both = [self.byte(top.x, top.y / 8), self.byte(top.x, top.y / 8 + 1)];
        (u16::from_le_bytes(both) >> (top.y % 8)) as u8
    }

    /// Turns on the pixels of the mask `pixels`, whose bit 0 is at `top`. They may lie in two bands.
    #[inline]
    pub fn add_column(&mut self, top: Point, pixels: u8) {
        let [upper, lower] = (u16::from(pixels) << (top.y % 8)).to_le_bytes();
        self.set(top.x, top.y / 8, upper, Ink::On);
        self.set(top.x, top.y / 8 + 1, lower, Ink::On);
    }

    /// Sets the pixels of the mask `pixels` to `ink`, in column `x` of `band`.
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
    /// Whether `wanted` and `shown` may differ in a place that the present pass will not visit.
    pub(crate) touched: bool,
    /// A bit for each band for which `shown` cannot be trusted.
    #[doc(hidden)]
    pub unknown_bands: u16,
    /// Whether the picture is to be shown with light and dark swapped.
    pub(crate) is_inverted: bool,
    /// Whether every pixel of `wanted` has yet to be inverted, which the next step of a flush does.
    pub(crate) is_to_invert: bool,
    #[doc(hidden)]
    pub pass: Pass,
    /// For a canvas, the position of its top left pixel on the screen. That is always at the top of a band.
    pub(crate) corner: Point,
}

impl<S: Size> Default for Frames<S> {
    #[inline(always)]
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Size> Frames<S> {
    /// A blank buffer. It is all zeros, so in a `static` it takes no flash.
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            wanted: Frame::BLANK,
            shown: Frame::BLANK,
            touched: false,
            unknown_bands: 0,
            is_inverted: false,
            is_to_invert: false,
            pass: Pass::IDLE,
            corner: Point::ORIGIN,
        }
    }

    /// Whether the pixel at `at` is on in the picture wanted, after any rotation and inversion.
    pub fn is_on(&self, at: Position<S>) -> bool {
        (self.wanted.byte(at.x(), at.y() / 8) >> (at.y() % 8) & 1 == 1) != self.is_to_invert
    }

    /// One band of the picture wanted, beside what the screen shows or, if `cleared` is true, beside a blank screen.
    #[doc(hidden)]
    pub fn band(&self, index: u8, cleared: bool) -> Band<'_> {
        Band {
            index,
            wanted: self.wanted.band(index),
            shown: if cleared { &[] } else { self.shown.band(index) },
            is_unknown: !cleared
                && index < Frame::<S>::BANDS
                && self.unknown_bands >> (index % 16) & 1 == 1,
        }
    }

    /// Where a stroke of the picture is on the screen.
    #[doc(hidden)]
    #[inline(always)]
    pub fn on_screen(&self, stroke: Stroke) -> Stroke {
        let place = |Point { x, y }| Point::new(self.corner.x + x, self.corner.y + y);
        if S::IS_SCREEN {
            stroke
        } else {
            Stroke { from: place(stroke.from), to: place(stroke.to), ..stroke }
        }
    }

    /// Takes note of whatever changed the screen without going through the buffer.
    pub(crate) fn follow(&mut self, screen: ScreenState) {
        if screen.is_tracked() {
            return;
        }
        if screen.is_overdrawn() {
            self.unknown_bands = Frame::<S>::EVERY_BAND;
        } else {
            self.shown.fill(Ink::Off);
            self.unknown_bands = 0;
        }
        (self.pass, self.touched) = (Pass::IDLE, true);
    }
}

/// One band of the picture wanted, beside what the screen has there.
#[derive(Clone, Copy, Debug)]
pub struct Band<'a> {
    /// The band's number, counted from 0 at the top.
    pub index: u8,
    /// The pixels wanted, as a byte for each column.
    pub wanted: &'a [u8],
    /// The pixels shown, as a byte for each column. The slice is empty for a blank screen.
    pub shown: &'a [u8],
    /// Whether the screen may show anything, whatever `shown` says.
    pub is_unknown: bool,
}

impl Band<'_> {
    /// The pixels wanted in column `x`.
    #[inline]
    pub fn wanted(&self, x: u8) -> u8 {
        self.wanted.get(usize::from(x)).copied().unwrap_or(0)
    }

    /// The pixels shown in column `x`.
    #[inline]
    pub fn shown(&self, x: u8) -> u8 {
        self.shown.get(usize::from(x)).copied().unwrap_or(0)
    }

    /// Whether column `x` has to be sent.
    #[inline]
    pub fn is_changed(&self, x: u8) -> bool {
        self.is_unknown || self.wanted(x) != self.shown(x)
    }

    /// A mask of the rows in which any of `columns` has to change.
    pub fn changed_rows(&self, columns: Range<u8>) -> u8 {
        let unknown = if self.is_unknown { 0xFF } else { 0 };
        columns.fold(unknown, |rows, x| rows | (self.wanted(x) ^ self.shown(x)))
    }

    /// The first column from `from` on that has to be sent. This is much quicker than asking for each column.
    pub fn first_change(&self, from: u8) -> Option<u8> {
        let mut wanted = self.wanted.get(usize::from(from)..)?.iter();
        let distance = match self.shown.get(usize::from(from)..) {
            _ if self.is_unknown => wanted.position(|_| true),
            None | Some([]) => wanted.position(|pixels| *pixels != 0),
            Some(shown) => wanted.zip(shown).position(|(wanted, shown)| wanted != shown),
        };
        Some(from + distance? as u8)
    }
}

/// The first run of changed columns in `columns`, with gaps shorter than `bridge` included.
pub fn next_run(
    mut columns: Range<u8>,
    bridge: u8,
    is_changed: impl Fn(u8) -> bool,
) -> Option<Range<u8>> {
    let start = columns.find(|x| is_changed(*x))?;
    let mut end = start + 1;
    for x in columns {
        if x - end >= bridge {
            break;
        }
        if is_changed(x) {
            end = x + 1;
        }
    }
    Some(start..end)
}
