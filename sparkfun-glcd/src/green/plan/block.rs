//! Finding a block of one colour that saves more bitmap bytes than its own command has.

use core::ops::Range;

use serial_lcd_common::api::Frames;
use serial_lcd_common::kit::{Band, Ink, Point, Size, Stroke, next_run, product, rows_in_band};

use super::piece::HEADER;
use crate::config::Panel;
use crate::green::formulas::fill_time;
use crate::green::modes::Mode;
use crate::green::timing::either;

/// A block is sought only where it could cover this many bytes side by side, or two bytes one above the other.
const LEAST_COLUMNS: usize = 3;

/// The mask `rows` with every bit set from its lowest set bit to its highest.
fn span(rows: u8) -> u8 {
    let down = rows | rows >> 1;
    let down = down | down >> 2;
    (down | down >> 4) & (rows | rows.wrapping_neg())
}

/// The colour of one block that would put all these (wanted, shown) bytes right, if each has changes
/// and there is such a block.
fn common_ink(mut bytes: impl Iterator<Item = (u8, u8)>) -> Option<Ink> {
    let (mut changed, mut on, mut off) = (0, 0xFF, 0xFF);
    bytes.try_for_each(|(wanted, shown)| {
        (changed, on, off) = (span(changed | (wanted ^ shown)), on & wanted, off & !wanted);
        (wanted != shown && (changed & !on == 0 || changed & !off == 0)).then_some(())
    })?;
    Some(if changed & on == 0 { Ink::Off } else { Ink::On })
}

/// The first pixel of `band`, from column `from` on, at which a block may start, and that block's colour.
pub fn next_seed<F: Size>(
    frames: &Frames<F>,
    Point { x: from, y: band }: Point,
) -> Option<(Point, Ink)> {
    let (this, below) = (frames.band(band, false), frames.band(band + 1, false));
    let columns = this.wanted.iter().zip(this.shown).enumerate().skip(from.into());
    columns.filter(|(_, (wanted, shown))| wanted != shown).find_map(|(x, (wanted, shown))| {
        let (x, changed, ink) =
            (x as u8, wanted ^ shown, common_ink([(*wanted, *shown)].into_iter())?);
        let bytes = |band: Band<'_>, x| (band.wanted(x), band.shown(x));
        let goes_down = changed & 0x80 != 0
            && below.changed_rows(x..x + 1) & 1 != 0
            && common_ink([bytes(below, x)].into_iter()) == Some(ink);
        let is_seed =
            goes_down || common_ink((x..).take(LEAST_COLUMNS).map(|x| bytes(this, x))).is_some();
        is_seed.then(|| (Point::new(x, band * 8 + changed.trailing_zeros() as u8), ink))
    })
}

/// The range from the first to the last set pixel of a column, within `rows`.
/// `pixels` gives the column's byte in each band.
fn set_rows(rows: Range<u8>, pixels: impl Fn(u8) -> u8) -> Option<Range<u8>> {
    let mut found: Option<Range<u8>> = None;
    for band in rows.start / 8..rows.end.div_ceil(8) {
        let set = pixels(band) & rows_in_band(rows.clone(), band);
        if set != 0 {
            let start = found.map_or(band * 8 + set.trailing_zeros() as u8, |found| found.start);
            found = Some(start..band * 8 + 8 - set.leading_zeros() as u8);
        }
    }
    found
}

/// The block of `ink` that starts at the changes around `seed`, and goes on to the right while each column has changes.
pub fn grow<F: Size>(frames: &Frames<F>, seed: Point, ink: Ink) -> Stroke {
    let fill = ink.onto(0, 0xFF);
    // The rows round the seed in which every column so far wants the ink.
    let (mut solid, mut block) = (0..F::HEIGHT, Stroke::block(seed, seed));
    for x in seed.x..F::WIDTH {
        let gaps = |rows| set_rows(rows, |band| frames.wanted.byte(x, band) ^ fill);
        solid.start = gaps(solid.start..seed.y).map_or(solid.start, |above| above.end);
        solid.end = gaps(seed.y..solid.end).map_or(solid.end, |below| below.start);
        let holds_block = solid.start <= block.from.y && block.to.y < solid.end;
        let wrong = set_rows(solid.clone(), |band| frames.shown.byte(x, band) ^ fill);
        let Some(wrong) = wrong.filter(|_| holds_block) else { break };
        block.from.y = block.from.y.min(wrong.start);
        block.to = Point::new(x, block.to.y.max(wrong.end - 1));
    }
    block
}

/// Whether filling `block` first makes the bitmaps of its bands shorter by more than the fill's own command.
pub fn pays<S: Panel, F: Size>(frames: &Frames<F>, block: Stroke) -> bool {
    let (bands, columns) = (block.bands().len() as u8, block.from.x..block.to.x + 1);
    let has_changes = |x, band, is_filled: bool| {
        let filled = if is_filled && columns.contains(&x) { block.rows_in(band) } else { 0 };
        (frames.wanted.byte(x, band) ^ frames.shown.byte(x, band)) & !filled != 0
    };
    // A long stretch in one band saves more bytes than it takes to send the block and to split that band's bitmap.
    let freed = |band| columns.clone().filter(|x| !has_changes(*x, band, true)).count();
    if block.bands().any(|band| freed(band) > 3 * usize::from(HEADER)) {
        return true;
    }
    let bridge = HEADER / bands.max(1) + 1;
    let bitmap_bytes = |is_filled| {
        let mut near = columns.start.saturating_sub(bridge)..F::WIDTH.min(columns.end + bridge);
        let is_changed = |x| block.bands().any(|band| has_changes(x, band, is_filled));
        let mut bytes = 0;
        while let Some(run) = next_run(near.clone(), bridge, is_changed) {
            (bytes, near.start) =
                (bytes + u16::from(HEADER) + product(run.len() as u8, bands), run.end);
        }
        bytes
    };
    // The large panel is slow to fill, and the bitmaps that follow make up for only part of that.
    let slowness = either::<S>(0, fill_time::<S>(frames.on_screen(block), Mode::Copy) / 256);
    bitmap_bytes(false) >= bitmap_bytes(true) + u16::from(HEADER) + slowness as u16
}
