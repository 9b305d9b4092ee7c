//! The two sweeps of a pass.

use serial_lcd_common::api::Frames;
use serial_lcd_common::kit::{
    Effort, Frame, Ink, Point, Size, Step, Stroke, Sweep, Wiring, product,
};

use super::block;
use super::piece::{Piece, fit, join};
use crate::config::Panel;
use crate::green::protocol::Instruction;
use crate::green::state::{Cx, draw_block, send};

/// A fill of at most this many columns may take fewer bytes as the top of a bitmap that goes on in the band below.
const NARROW_FILL: u8 = 2;

/// Queues the next command of a pass. The pass's `place` is a column and a band.
///
/// Blocks go first, as they keep the firmware busy for few bytes, and the bitmaps can be transmitted meanwhile.
pub fn step<S: Panel, W: Wiring, F: Size>(frames: &mut Frames<F>, cx: &mut Cx<S, W>) -> Step {
    let piece = if frames.pass.is_joining {
        Piece { area: frames.pass.transfer.area, is_repeat: false }
    } else {
        let Some(place) = frames.pass.take_band() else { return frames.pass.next_sweep() };
        if frames.pass.sweep == Sweep::First {
            try_block(frames, cx, place);
            return Step::More;
        }
        cx.link.spend(Effort(2 * u16::from(F::WIDTH)));
        let Some(piece) = Piece::next(frames.band(place.y, false), place.x) else {
            return Step::More;
        };
        frames.pass.place = Point::new(piece.area.to.x + 1, place.y);
        piece
    };
    send_piece(frames, cx, piece);
    Step::More
}

/// Finds the next block of a band from `place` on, and sends it if that saves bytes.
fn try_block<S: Panel, W, F: Size>(frames: &mut Frames<F>, cx: &mut Cx<S, W>, place: Point) {
    if frames.unknown_bands != 0 {
        return;
    }
    let Some((seed, ink)) = block::next_seed(frames, place) else {
        return cx.link.spend(Effort(2 * u16::from(F::WIDTH - place.x)));
    };
    let block = block::grow(frames, seed, ink);
    cx.link.spend(Effort(2 * u16::from(seed.x - place.x) + product(20, block.width()) + 40));
    frames.pass.place = Point::new(block.to.x + 1, place.y);
    if block::pays::<S, F>(frames, block) {
        send_fill(frames, cx, block, ink.onto(0, 0xFF));
    }
}

/// Sends `piece`, unless adding the band below to it first saves bytes.
/// Each added band takes a step of its own, which keeps the steps short.
fn send_piece<S: Panel, W: Wiring, F: Size>(
    frames: &mut Frames<F>,
    cx: &mut Cx<S, W>,
    Piece { area, is_repeat }: Piece,
) {
    let (below, mut joined) = (area.to.y / 8 + 1, None);
    if below < Frame::<F>::BANDS && (!is_repeat || area.width() <= NARROW_FILL) {
        cx.link.spend(Effort(4 * u16::from(F::WIDTH)));
        joined = join::<S>(area, frames.band(below, false));
    }
    frames.pass.is_joining = joined.is_some();
    match joined {
        Some(joined) => frames.pass.transfer.area = joined,
        None if is_repeat => send_fill(frames, cx, area, frames.wanted.column(area.from)),
        None => frames.send_bitmap(cx, fit::<S>(area)),
    }
}

/// Queues one command that repeats `pixels` down each column of `area`.
fn send_fill<S: Panel, W, F: Size>(
    frames: &mut Frames<F>,
    cx: &mut Cx<S, W>,
    area: Stroke,
    pixels: u8,
) {
    frames.set_shown(area, pixels);
    let area = frames.on_screen(area);
    let spare = 0xFF_u8.checked_shl(area.height().into()).unwrap_or(0);
    match (pixels | spare, pixels & !spare) {
        (0xFF, _) => draw_block(cx, area, Ink::On),
        (_, 0) => draw_block(cx, area, Ink::Off),
        _ => _ = send(cx, Instruction::Pattern(area, pixels)),
    }
}
