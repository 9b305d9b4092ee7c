//! Dividing a band's changes into commands, and joining the commands of neighbouring bands.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Band, Point, Stroke, byte_product, next_run};

use crate::config::Panel;
use crate::green::formulas::fill_time;
use crate::green::modes::Mode;
use crate::green::state::Cx;
use crate::green::timing::{either, is_small};

/// The number of bytes that open a bitmap. A gap of fewer columns is cheaper to send than to skip.
pub const HEADER: u8 = 7;

/// The changes of one band that one command sends.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The smallest block that holds the changes.
    pub area: Stroke,
    /// Whether the piece's columns are all the same, so that it goes as a fill.
    pub is_repeat: bool,
}

impl Piece {
    /// The first piece of `band` from column `from` on.
    pub fn next(band: Band<'_>, from: u8) -> Option<Self> {
        let columns = band.first_change(from)?..band.wanted.len() as u8;
        let mut run = next_run(columns, HEADER, |x| band.is_changed(x))?;
        let (mut x, mut is_repeat) = (run.start, false);
        while !band.is_unknown && x < run.end {
            let pixels = band.wanted(x);
            let equal_end = (x..run.end).find(|x| band.wanted(*x) != pixels).unwrap_or(run.end);
            // A fill has a header of its own, and in the middle of a bitmap the rest of that bitmap needs another header.
            let headers = u8::from(x > run.start) + u8::from(equal_end < run.end);
            if equal_end - x > byte_product(headers, HEADER) {
                is_repeat = x == run.start;
                let end = if is_repeat { equal_end } else { x };
                run.end = (run.start..end).rfind(|x| band.is_changed(*x)).unwrap_or(run.start) + 1;
                break;
            }
            x = equal_end;
        }
        let rows = band.changed_rows(run.clone());
        Some(Self { area: Stroke::in_band(run, band.index, rows), is_repeat })
    }

    /// Every piece of `band`.
    fn all(band: Band<'_>) -> impl Iterator<Item = Self> {
        core::iter::successors(Self::next(band, 0), move |last| {
            Self::next(band, last.area.to.x + 1)
        })
    }

    /// The number of bytes in the piece's command.
    fn bytes(self) -> u16 {
        u16::from(HEADER) + if self.is_repeat { 0 } else { self.area.bitmap_bytes() }
    }
}

/// The bitmap to send for the changes in the block `area`.
///
/// On the small panel the firmware is quicker with whole pages, and holds a band back in its ring buffer if the band's
/// top is not on a multiple of 8.
pub fn fit<S: Panel>(mut area: Stroke) -> Stroke {
    if is_small::<S>() {
        (area.from.y, area.to.y) = (area.from.y & !7, area.to.y | 7);
    }
    area
}

/// About how long it takes to put `band` right. Transmission and drawing overlap, so the slower of the two counts.
pub fn band_cost<S: Panel, W>(cx: &Cx<S, W>, band: Band<'_>) -> Micros {
    let (mut bytes, mut work) = (0, 0);
    for piece in Piece::all(band) {
        let data = if piece.is_repeat { 0 } else { piece.area.width() };
        // A piece as high as the band is likely to share its header with a piece of the next band.
        bytes += piece.bytes() - if piece.area.height() == 8 { 6 } else { 0 };
        work +=
            fill_time::<S>(fit::<S>(piece.area), Mode::Copy) + u32::from(data) * either::<S>(3, 11);
    }
    // The small panel has time to spare in most bands, which hides some of the work of the other bands.
    cx.link.byte_time().typical(bytes).max(cx.module.timing.drawing(work / either::<S>(2, 1)))
}

/// `area` with the pieces near it in the band `below` added, if that saves bytes.
pub fn join<S: Panel>(area: Stroke, below: Band<'_>) -> Option<Stroke> {
    let bytes = |area| fit::<S>(area).bitmap_bytes();
    let (mut best, mut most_saved) = (None, 0);
    let (mut joined, mut apart) = (area, bytes(area));
    let pieces = Piece::all(below).skip_while(|piece| piece.area.to.x + HEADER < area.from.x);
    for piece in pieces.take_while(|piece| piece.area.from.x <= area.to.x + HEADER) {
        joined.from.x = joined.from.x.min(piece.area.from.x);
        joined.to = Point::new(joined.to.x.max(piece.area.to.x), joined.to.y.max(piece.area.to.y));
        apart += piece.bytes();
        if apart >= bytes(joined) + most_saved {
            (best, most_saved) = (Some(joined), apart - bytes(joined));
        }
    }
    best
}
