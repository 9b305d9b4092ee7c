//! Finding a block of one colour that saves more bitmap bytes than its own command has.

use super::interface::BandModule;
use super::piece::next_run;
use crate::avr::product;
use crate::graphics::{Band, Frame, Frames};
use crate::units::{Ink, Point, Size, Stroke};

/// A bit for each row of the screen, with bit 0 on top.
type Rows = u128;

/// A block is sought only where so many bytes side by side, or two one above the other, could be part of it.
const LEAST_COLUMNS: usize = 3;

/// The rows of column `x` that are on.
#[inline(never)]
fn column<S: Size>(frame: &Frame<S>, x: u8) -> Rows {
    let (mut bytes, mut index) = ([0; 16], usize::from(x));
    for byte in bytes.iter_mut().take(Frame::<S>::BANDS.into()) {
        (*byte, index) =
            (frame.bytes().get(index).copied().unwrap_or(0), index + usize::from(S::WIDTH));
    }
    Rows::from_le_bytes(bytes)
}

/// The unbroken run of `rows` that has the row `seed`.
fn run_through(rows: Rows, seed: Rows) -> Rows {
    let below = (rows.wrapping_add(seed) ^ rows) & rows;
    let gaps_above = !rows & seed.wrapping_sub(1);
    below | (seed.wrapping_sub(1) & !Rows::MAX.checked_shr(gaps_above.leading_zeros()).unwrap_or(0))
}

/// The rows from the first to the last of `rows`.
fn span(rows: u8) -> u8 {
    let down = rows | rows >> 1;
    let down = down | down >> 2;
    (down | down >> 4) & (rows | rows.wrapping_neg())
}

/// The colour of one block that would put all these bytes right, if each has changes and there is such a block.
fn common_ink(mut bytes: impl Iterator<Item = (u8, u8)>) -> Option<Ink> {
    let (mut changed, mut on, mut off) = (0, 0xFF, 0xFF);
    bytes.try_for_each(|(wanted, shown)| {
        (changed, on, off) = (span(changed | (wanted ^ shown)), on & wanted, off & !wanted);
        (wanted != shown && (changed & !on == 0 || changed & !off == 0)).then_some(())
    })?;
    Some(if changed & on == 0 { Ink::Off } else { Ink::On })
}

/// The first place from column `from` on in `band` at which a block may start, and its colour.
pub fn next_seed<S: Size>(frames: &Frames<S>, from: u8, band: u8) -> Option<(Point, Ink)> {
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

/// The block of `ink` that starts at the changes around `seed`, and goes on to the right while each column has some.
pub fn grow<S: Size>(frames: &Frames<S>, seed: Point, ink: Ink) -> Stroke {
    let (flip, seed_row) = (if ink == Ink::On { 0 } else { Rows::MAX }, 1 << (seed.y % 128));
    let (mut solid, mut patched, mut last) = (Rows::MAX, seed_row, seed.x);
    for x in seed.x..S::WIDTH {
        let wanted = column(&frames.wanted, x) ^ flip;
        if solid & !wanted != 0 {
            solid = run_through(solid & wanted, seed_row);
        }
        let wrong = solid & !(column(&frames.shown, x) ^ flip);
        if wrong == 0 || patched & !solid != 0 {
            break;
        }
        (patched, last) = (patched | wrong, x);
    }
    Stroke::block(
        Point::new(seed.x, patched.trailing_zeros() as u8),
        Point::new(last, 127 - patched.leading_zeros() as u8),
    )
}

/// Whether filling `block` first makes the bitmaps of its bands shorter by more than a command.
pub fn pays<M: BandModule, S: Size>(frames: &Frames<S>, block: Stroke) -> bool {
    let (bands, header) = (block.bands().len() as u8, u16::from(M::HEADER));
    let bridge = M::HEADER / bands.max(1) + 1;
    let near = block.from.x.saturating_sub(bridge)..S::WIDTH.min(block.to.x + bridge + 1);
    // For each column near the block: whether any of its bands has changes now, and whether any would have after.
    let (mut before, mut after) = (Columns::default(), Columns::default());
    for index in block.bands() {
        let (band, rows, mut freed) = (frames.band(index, false), block.rows_in(index), 0);
        for x in near.clone() {
            let (changed, is_inside) =
                (band.wanted(x) ^ band.shown(x), block.from.x <= x && x <= block.to.x);
            let left = if is_inside { changed & !rows } else { changed };
            before.add(x, changed != 0);
            after.add(x, left != 0);
            freed += u16::from(is_inside && left == 0);
        }
        // A long stretch of one band pays for the block and for splitting that band's bitmap.
        if freed > 3 * header {
            return true;
        }
    }
    let joined_bytes = |columns: Columns| {
        let (mut bytes, mut rest) = (0, near.clone());
        while let Some(run) = next_run(rest.clone(), bridge, |x| columns.has(x)) {
            (bytes, rest.start) = (bytes + header + product(run.len() as u8, bands), run.end);
        }
        bytes
    };
    joined_bytes(before) >= joined_bytes(after) + M::block_bytes(frames.on_screen(block))
}

/// A bit for each column.
#[derive(Default)]
struct Columns([u32; 5]);

impl Columns {
    fn add(&mut self, x: u8, is_in: bool) {
        if let Some(word) = self.0.get_mut(usize::from(x / 32)) {
            *word |= u32::from(is_in) << (x % 32);
        }
    }

    fn has(&self, x: u8) -> bool {
        self.0.get(usize::from(x / 32)).is_some_and(|word| word >> (x % 32) & 1 == 1)
    }
}
