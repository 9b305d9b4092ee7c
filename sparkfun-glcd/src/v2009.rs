//! The 2009 firmware: each 2013 instruction is rewritten for it, and its faults are avoided.
//!
//! Its ring buffer misreads a command that lies across its end, and can take a stale byte after a
//! command for an opcode. Extra prefixes do nothing, so each command is padded with them to end on
//! a multiple of 8 bytes. The ring's size is such a multiple, and no opcode is ever the byte after one.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Ink, Point, ScreenState, Start, Step};

use crate::config::Panel;
use crate::protocol::{
    BOX, CLEAR, DEMO, ERASE_BLOCK, Instruction, LINE, PIXEL, PREFIX, REVERSE, SET_X, SET_Y,
};
use crate::state::{Corner, Cx, Hooks, Pending, StartPhase, send};

const BLOCK: u8 = 8;
const RING_BLOCKS: u8 = 52;
/// The demo must have begun before the byte that ends it arrives.
const DEMO_START: Micros = Micros::from_millis(1);

pub const fn hooks<S: Panel>() -> &'static Hooks<S> {
    const { &Hooks { rewrite, fill, follow_up, finish, wake } }
}

/// Queues a command, padded so that it ends on a multiple of 8 bytes.
fn pad<S: Panel>(cx: &mut Cx<S>, command: &[u8]) {
    let end = core::mem::take(&mut cx.module.v2009.count).wrapping_add(command.len() as u8);
    (0..end.wrapping_neg() % BLOCK).for_each(|_| _ = cx.link.byte(PREFIX));
    command.iter().for_each(|byte| _ = cx.link.byte(*byte));
}

/// Notes what became of the corner pixel: the ink that a command gave it, and whether the firmware then cleared it.
fn track_corner<S: Panel>(cx: &mut Cx<S>, ink: Option<Ink>, cleared_by_fault: bool) {
    let corner = &mut cx.module.v2009.corner;
    match ink {
        Some(Ink::On) => *corner = Corner::On,
        Some(Ink::Off) => *corner = Corner::Off,
        None => {}
    }
    let is_small_panel = S::HEIGHT == 64;
    if cleared_by_fault && is_small_panel && *corner == Corner::On {
        *corner = Corner::Lost;
    }
}

fn rewrite<S: Panel>(cx: &mut Cx<S>) {
    let queued = cx.link.take_queued();
    let bottom = S::HEIGHT - 1;
    let flip = |y: u8| bottom - y;
    match *queued.as_slice() {
        [text] => {
            cx.link.byte(text);
            cx.module.v2009.count = cx.module.v2009.count.wrapping_add(1);
            let covers_corner = cx.module.cursor.at == Point::new(0, S::HEIGHT - 8);
            // The font has its bottom left pixel on in these two glyphs alone.
            let ink = if matches!(text, b'p' | b'_') { Ink::On } else { Ink::Off };
            track_corner(cx, covers_corner.then_some(ink), true);
        }
        [PREFIX, SET_X, x, PREFIX, SET_Y, y] => {
            pad(cx, &[PREFIX, SET_X, x]);
            cx.module.v2009.pending = Pending::SetY(flip(y));
        }
        [PREFIX, PIXEL, x, y, flag] => {
            pad(cx, &[PREFIX, PIXEL, x, flip(y), flag]);
            let ink = if flag == 0 { Ink::Off } else { Ink::On };
            track_corner(cx, ((x, y) == (0, bottom)).then_some(ink), false);
        }
        // Lines are straight here, and go from the top left. A box has no last argument.
        [PREFIX, opcode @ (LINE | BOX), left, top, right, low, flag] => {
            let command = [PREFIX, opcode, left, flip(top), right, flip(low), flag];
            let [without_flag @ .., _] = &command;
            pad(cx, if opcode == BOX { without_flag } else { &command });
            track_corner(cx, ((left, low) == (0, bottom)).then_some(Ink::On), true);
        }
        // The corners must be in the firmware's own order, and it hangs on the bottom row.
        [PREFIX, ERASE_BLOCK, left, top, right, low] => {
            if low == bottom {
                cx.module.v2009.pending = Pending::EraseBottomRow { left, right };
            }
            if top < bottom {
                pad(cx, &[PREFIX, ERASE_BLOCK, left, flip(low).max(1), right, flip(top)]);
            }
        }
        [PREFIX, DEMO] => begin_demo(cx),
        ref command => {
            pad(cx, command);
            if let [PREFIX, CLEAR | REVERSE] = command {
                cx.module.v2009.corner = Corner::Off;
            }
        }
    }
}

fn begin_demo<S: Panel>(cx: &mut Cx<S>) {
    pad(cx, &[PREFIX, DEMO]);
    cx.link.takes(DEMO_START).exclusive();
    (cx.module.v2009.corner, cx.module.v2009.pending) = (Corner::Off, Pending::EndDemo);
}

fn follow_up<S: Panel>(cx: &mut Cx<S>) -> Step {
    let timing = &cx.module.timing;
    match cx.module.v2009.pending {
        Pending::SetY(y) => {
            cx.link.takes(timing.trivial);
            pad(cx, &[PREFIX, SET_Y, y]);
        }
        Pending::EraseBottomRow { left, right } => {
            cx.link.takes(timing.shape + timing.pixel.times(u16::from(right - left) + 1));
            if left == right {
                pad(cx, &[PREFIX, PIXEL, left, 0, 0]);
            } else {
                pad(cx, &[PREFIX, LINE, left, 0, right, 0, 0]);
            }
            track_corner(cx, (left == 0).then_some(Ink::Off), left != right);
        }
        _ => return Step::DONE,
    }
    cx.module.v2009.pending = Pending::Nothing;
    Step::More
}

fn finish<S: Panel>(cx: &mut Cx<S>) -> Step {
    if cx.module.v2009.corner != Corner::Lost {
        return Step::DONE;
    }
    send(cx, Instruction::Pixel(Point::new(0, S::HEIGHT - 1), Ink::On));
    Step::More
}

/// Queues one prefix. If that ends the demo, every byte is dropped until its last character and its clear are done.
fn end_any_demo<S: Panel>(cx: &mut Cx<S>) {
    cx.link.byte(PREFIX).takes(cx.module.timing.character + cx.module.timing.clear).exclusive();
}

fn wake<S: Panel>(cx: &mut Cx<S>) -> Step {
    if cx.module.v2009.pending != Pending::EndDemo {
        return Step::DONE;
    }
    end_any_demo(cx);
    cx.module.v2009.pending = Pending::Nothing;
    cx.module.cursor.lost();
    cx.screen = ScreenState::Blank;
    Step::More
}

/// Ends any half-sent command, and then runs the demo for a moment, which makes the ring's count 0.
fn fill<S: Panel>(cx: &mut Cx<S>, start: Start) -> Step {
    match (cx.module.start_phase, cx.module.v2009.pending) {
        (StartPhase::FirstFiller, _) => {
            cx.module.v2009 = Default::default();
            match start {
                Start::Cold => return Step::DONE,
                // No command is half sent, but the count is not known.
                Start::Resume => cx.module.v2009.pending = Pending::RingBlocks(RING_BLOCKS),
                _ => end_any_demo(cx),
            }
            cx.module.start_phase = StartPhase::SecondFiller;
        }
        (StartPhase::SecondFiller, Pending::Nothing) => {
            cx.link.bytes([PREFIX; 4]).takes(cx.module.timing.longest_erase::<S>());
            cx.module.v2009.pending = Pending::RingBlocks(RING_BLOCKS);
        }
        (_, Pending::RingBlocks(0)) => begin_demo(cx),
        (_, Pending::RingBlocks(left)) => {
            cx.link.bytes([PREFIX; BLOCK as usize]);
            cx.module.v2009.pending = Pending::RingBlocks(left - 1);
        }
        _ => {
            cx.module.start_phase = StartPhase::LastFiller;
            return wake(cx);
        }
    }
    Step::More
}
