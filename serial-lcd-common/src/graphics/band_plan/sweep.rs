//! The two sweeps of a pass.

use super::block;
use super::interface::BandModule;
use super::piece::{Piece, join};
use crate::avr::product;
use crate::graphics::{Band, Frame, Frames, Planner, Sweep};
use crate::module::Context;
use crate::units::{Micros, Point, Size, Step, Stroke};
use crate::wire::Effort;

/// A fill of at most so many columns may be shorter as the top of a bitmap.
const NARROW_FILL: u8 = 2;

/// The planner of a [`BandModule`].
#[derive(Debug)]
pub struct BandPlanner;

impl<M: BandModule> Planner<M> for BandPlanner {
    fn estimate(cx: &Context<M>, band: Band<'_>) -> Micros {
        M::band_cost(cx, band)
    }

    /// The pass's place is a column and a band. Blocks go first, as they keep the module busy for few
    /// bytes, and the bitmaps can cross the wire meanwhile.
    fn send<S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>) -> Step {
        if M::JOINS_AND_REPEATS && frames.pass.is_joining {
            let area = frames.pass.transfer.area;
            if !try_join(frames, cx, area) {
                frames.send_bitmap(cx, M::fit::<S>(cx, area));
            }
            return Step::More;
        }
        let Point { x, y: index } = frames.pass.place;
        if index == Frame::<S>::BANDS {
            return frames.pass.next_sweep();
        }
        frames.pass.place = Point::new(0, index + 1);
        if frames.pass.changed_bands >> (index % 16) & 1 == 0 {
            return Step::More;
        }
        if frames.pass.sweep == Sweep::Second {
            cx.link.spend(Effort(2 * u16::from(S::WIDTH)));
            if let Some(piece) = Piece::next::<M, S>(frames.band(index, false), x) {
                frames.pass.place = Point::new(piece.area.to.x + 1, index);
                send_piece(frames, cx, piece);
            }
        } else if !M::JOINS_AND_REPEATS {
            M::begin_band(frames, cx, index);
        } else if frames.unknown_bands == 0 {
            try_block(frames, cx, Point::new(x, index));
        }
        Step::More
    }
}

/// Sends the next block of a band from `place` on, if it pays.
fn try_block<M: BandModule, S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>, place: Point) {
    let Some((seed, ink)) = block::next_seed(frames, place.x, place.y) else {
        return cx.link.spend(Effort(2 * u16::from(S::WIDTH - place.x)));
    };
    let block = block::grow(frames, seed, ink);
    cx.link.spend(Effort(2 * u16::from(seed.x - place.x) + product(20, block.width()) + 40));
    frames.pass.place = Point::new(block.to.x + 1, place.y);
    if block::pays::<M, S>(frames, block) {
        send_fill(frames, cx, block, ink.onto(0, 0xFF));
    }
}

fn send_piece<M: BandModule, S: Size>(frames: &mut Frames<S>, cx: &mut Context<M>, piece: Piece) {
    let may_join = M::JOINS_AND_REPEATS && (!piece.is_repeat || piece.area.width() <= NARROW_FILL);
    if may_join && try_join(frames, cx, piece.area) {
        return;
    }
    if piece.is_repeat {
        send_fill(frames, cx, piece.area, frames.wanted.column(piece.area.from));
    } else {
        frames.send_bitmap(cx, M::fit::<S>(cx, piece.area));
    }
}

/// Adds the next band to the bitmap for `area`, if that pays. Each band takes a step, which keeps the steps short.
fn try_join<M: BandModule, S: Size>(
    frames: &mut Frames<S>,
    cx: &mut Context<M>,
    area: Stroke,
) -> bool {
    cx.link.spend(Effort(4 * u16::from(S::WIDTH)));
    let joined = join::<M, S>(cx, area, frames.band(area.to.y / 8 + 1, false));
    (frames.pass.is_joining, frames.pass.transfer.area) =
        (joined.is_some(), joined.unwrap_or(area));
    joined.is_some()
}

fn send_fill<M: BandModule, S: Size>(
    frames: &mut Frames<S>,
    cx: &mut Context<M>,
    area: Stroke,
    pixels: u8,
) {
    M::repeat(cx, frames.on_screen(area), pixels);
    frames.set_shown(area, pixels);
}
