//! Dividing a band's changes into commands, and joining those of neighbouring bands.

use core::ops::Range;

use super::interface::BandModule;
use crate::avr::byte_product;
use crate::graphics::Band;
use crate::module::Context;
use crate::units::{Point, Size, Stroke};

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

/// The changes of one band that one command sends.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The least block that holds them.
    pub area: Stroke,
    /// Whether its columns are all the same, and go as a fill.
    pub is_repeat: bool,
}

impl Piece {
    /// The first piece of `band` from column `from` on.
    pub(super) fn next<M: BandModule, S: Size>(band: Band<'_>, from: u8) -> Option<Self> {
        let mut run = next_run(from..S::WIDTH, M::HEADER, |x| band.is_changed(x))?;
        let (mut x, mut is_repeat) = (run.start, false);
        while M::JOINS_AND_REPEATS && !band.is_unknown && x < run.end {
            let pixels = band.wanted(x);
            let equal_end = (x..run.end).find(|x| band.wanted(*x) != pixels).unwrap_or(run.end);
            // A fill has a header of its own, and in the middle of a bitmap it needs another after it.
            let headers = u8::from(x > run.start) + u8::from(equal_end < run.end);
            if equal_end - x > byte_product(headers, M::HEADER) {
                is_repeat = x == run.start;
                let end = if is_repeat { equal_end } else { x };
                run.end = (run.start..end).rfind(|x| band.is_changed(*x)).unwrap_or(run.start) + 1;
                break;
            }
            x = equal_end;
        }
        let rows = if M::JOINS_AND_REPEATS { band.changed_rows(run.clone()) } else { 0xFF };
        Some(Self { area: Stroke::in_band(run, band.index, rows), is_repeat })
    }

    /// Every piece of a `band` of a picture of the size `S`.
    pub fn all<M: BandModule, S: Size>(band: Band<'_>) -> impl Iterator<Item = Self> {
        core::iter::successors(Self::next::<M, S>(band, 0), move |last| {
            Self::next::<M, S>(band, last.area.to.x + 1)
        })
    }

    /// The length of its command.
    pub fn bytes<M: BandModule>(self) -> u16 {
        u16::from(M::HEADER) + if self.is_repeat { 0 } else { self.area.bitmap_bytes() }
    }
}

/// `area` with the pieces near it in the band `below` added, if that saves bytes.
pub(super) fn join<M: BandModule, S: Size>(
    cx: &Context<M>,
    area: Stroke,
    below: Band<'_>,
) -> Option<Stroke> {
    let bytes = |area| M::fit::<S>(cx, area).bitmap_bytes();
    let (mut best, mut most_saved) = (None, 0);
    let (mut joined, mut apart) = (area, bytes(area));
    let pieces =
        Piece::all::<M, S>(below).skip_while(|piece| piece.area.to.x + M::HEADER < area.from.x);
    for piece in pieces.take_while(|piece| piece.area.from.x <= area.to.x + M::HEADER) {
        joined.from.x = joined.from.x.min(piece.area.from.x);
        joined.to = Point::new(joined.to.x.max(piece.area.to.x), joined.to.y.max(piece.area.to.y));
        apart += piece.bytes::<M>();
        if apart >= bytes(joined) + most_saved {
            (best, most_saved) = (Some(joined), apart - bytes(joined));
        }
    }
    best
}
