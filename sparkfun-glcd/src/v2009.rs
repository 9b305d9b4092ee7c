//! The 2009 firmware: each 2013 instruction is rewritten for it, and its faults are avoided.
//!
//! The firmware misreads a command that lies across the end of its ring buffer, and can take a stale byte after a
//! command for an opcode. Extra prefixes do nothing, so each command is padded with them to end on a multiple of 8 bytes.
//! The ring's size is a multiple of 8 too, so no command lies across its end. No opcode is ever the first byte of a block
//! of 8, so the stale byte after a command is never an opcode.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Ink, Point, ScreenState, Start, Step, Stroke};

use crate::config::Panel;
use crate::protocol::{BOX, DEMO, ERASE_BLOCK, Instruction, LINE, PIXEL, PREFIX, SET_X, SET_Y};
use crate::state::{Corner, Cx, Hooks, Pending, StartPhase, send};

const BLOCK: u8 = 8;
const RING_BLOCKS: u8 = 52;
/// The demo must have begun before the byte that ends it arrives.
const DEMO_START: Micros = Micros::from_millis(1);

pub const fn hooks<S: Panel>() -> &'static Hooks<S> {
    const { &Hooks { rewrite, fill, interrupt, follow_up, finish } }
}

/// Queues a command, padded so that it ends on a multiple of 8 bytes.
fn pad<S: Panel>(cx: &mut Cx<S>, command: &[u8]) {
    let end = core::mem::take(&mut cx.module.v2009.count).wrapping_add(command.len() as u8);
    (0..end.wrapping_neg() % BLOCK).for_each(|_| _ = cx.queue.byte(PREFIX));
    command.iter().for_each(|byte| _ = cx.queue.byte(*byte));
}

/// Notes what became of the bottom left pixel: the ink that a command gave it, and whether the firmware then cleared it.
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

/// Replaces the bytes of `instruction`, which was just queued. The instruction's time stays as it is.
fn rewrite<S: Panel>(cx: &mut Cx<S>, instruction: &Instruction) {
    let (queued, bottom) = (cx.queue.take_queued(), S::HEIGHT - 1);
    let flip = |y: u8| bottom - y;
    let corner = Point::new(0, bottom);
    match *instruction {
        Instruction::Character(_) | Instruction::Backspace | Instruction::CarriageReturn => {
            queued.iter().for_each(|byte| _ = cx.queue.byte(*byte));
            cx.module.v2009.count = cx.module.v2009.count.wrapping_add(1);
            let covers_corner = cx.module.cursor.at == Point::new(0, S::HEIGHT - 8);
            // The font has its bottom left pixel on in these two glyphs alone.
            let is_lit = matches!(instruction, Instruction::Character(b'p' | b'_'));
            track_corner(
                cx,
                covers_corner.then_some(if is_lit { Ink::On } else { Ink::Off }),
                true,
            );
        }
        Instruction::Locate(Point { x, y }) => {
            pad(cx, &[PREFIX, SET_X, x]);
            cx.module.v2009.pending = Pending::SetY(flip(y));
        }
        Instruction::Pixel(at, ink) => {
            pad(cx, &[PREFIX, PIXEL, at.x, flip(at.y), u8::from(ink == Ink::On)]);
            track_corner(cx, (at == corner).then_some(ink), false);
        }
        Instruction::Upright { top, length: 1 } => rewrite(cx, &Instruction::Pixel(top, Ink::On)),
        Instruction::Upright { top, length } => {
            rewrite(
                cx,
                &Instruction::Line(Stroke::block(top, Point::new(top.x, top.y + length - 1))),
            );
        }
        // Every line for this firmware is horizontal or vertical, and goes from its top left. A box has no draw flag.
        Instruction::Line(Stroke { from, to, .. }) | Instruction::Box(Stroke { from, to, .. }) => {
            let (top, low) = (flip(from.y), flip(to.y));
            match instruction {
                Instruction::Box(_) => pad(cx, &[PREFIX, BOX, from.x, top, to.x, low]),
                _ => pad(cx, &[PREFIX, LINE, from.x, top, to.x, low, 1]),
            }
            track_corner(cx, (Point::new(from.x, to.y) == corner).then_some(Ink::On), true);
        }
        // The corners must be in the firmware's own order. An erase-block that includes the bottom row hangs the firmware.
        Instruction::EraseBlock(Stroke { from, to, .. }) => {
            if to.y == bottom {
                cx.module.v2009.pending = Pending::EraseBottomRow { left: from.x, right: to.x };
            }
            if from.y < bottom {
                pad(cx, &[PREFIX, ERASE_BLOCK, from.x, flip(to.y).max(1), to.x, flip(from.y)]);
            }
        }
        Instruction::Demo => begin_demo(cx, demo_length::<S>(), Pending::EndDemo),
        Instruction::Clear | Instruction::ToggleReverse => {
            pad(cx, &queued);
            cx.module.v2009.corner = Corner::Off;
        }
        _ => pad(cx, &queued),
    }
}

fn follow_up<S: Panel>(cx: &mut Cx<S>) -> Step {
    let timing = &cx.module.timing;
    match cx.module.v2009.pending {
        Pending::SetY(y) => {
            cx.queue.takes(timing.trivial);
            pad(cx, &[PREFIX, SET_Y, y]);
        }
        Pending::EraseBottomRow { left, right } => {
            cx.queue.takes(timing.shape + timing.pixel.times(u16::from(right - left) + 1));
            if left == right {
                pad(cx, &[PREFIX, PIXEL, left, 0, 0]);
            } else {
                pad(cx, &[PREFIX, LINE, left, 0, right, 0, 0]);
            }
            track_corner(cx, (left == 0).then_some(Ink::Off), left != right);
        }
        Pending::EndDemo => {
            end_late_demo(cx);
            return Step::More;
        }
        Pending::DemoEnding => {}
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

/// How long `RunDemo` shows the demo. For its first 10.4 s (3.5 s on the 160x128), the demo looks for a byte after each
/// character. This time is under a third of that, as a delay may take twice as long as asked.
/// A margin would be no help here.
const fn demo_length<S: Panel>() -> Micros {
    Micros::from_millis(if S::HEIGHT == 64 { 3000 } else { 1000 })
}

/// Starts the demo and lets it run for `length`, after which `ending` is due.
fn begin_demo<S: Panel>(cx: &mut Cx<S>, length: Micros, ending: Pending) {
    pad(cx, &[PREFIX, DEMO]);
    cx.queue.takes(length).exclusive();
    (cx.module.v2009.corner, cx.module.v2009.pending) = (Corner::Off, ending);
}

/// Queues one prefix.
/// If that ends the demo, the firmware drops every byte until the demo's last character and its clear are done.
fn end_demo<S: Panel>(cx: &mut Cx<S>) {
    cx.queue.byte(PREFIX).takes(cx.module.timing.character + cx.module.timing.clear).exclusive();
    cx.module.cursor.lost();
}

/// Ends a demo that may be past its text, as the driver cannot tell how long the host was away.
///
/// By the firmware's source, the demo then needs up to 2.7 s (1.5 s on the 160x128) to stop.
/// That is less than the longest erase takes.
fn end_late_demo<S: Panel>(cx: &mut Cx<S>) {
    end_demo(cx);
    cx.queue.takes(cx.module.timing.longest_erase::<S>());
    (cx.screen, cx.module.v2009.pending) = (ScreenState::BLANK, Pending::DemoEnding);
}

/// Notes, as a call begins, that a demo which an earlier call left running may have run for any length of time.
///
/// If the byte that ends the demo has not been written, it is taken out of the queue to be sent
/// later, as a start would drop it.
fn interrupt<S: Panel>(cx: &mut Cx<S>) {
    match cx.module.v2009.pending {
        Pending::EndBriefDemo => cx.module.v2009.pending = Pending::EndDemo,
        Pending::DemoEnding if !cx.queue.take_queued().is_empty() => {
            cx.queue.takes(Micros::ZERO);
            cx.module.v2009.pending = Pending::EndDemo;
        }
        _ => {}
    }
}

/// Ends any half-sent command, and then runs the demo for a moment, which makes the ring buffer's count of bytes 0.
fn fill<S: Panel>(cx: &mut Cx<S>, start: Start) -> Step {
    match (cx.module.start_phase, cx.module.v2009.pending) {
        (StartPhase::FirstFiller, pending) => {
            cx.module.v2009 = Default::default();
            match start {
                _ if pending == Pending::EndDemo => end_late_demo(cx),
                _ if start.needs_filler() => end_demo(cx),
                _ if start.is_full() => return Step::DONE,
                // No command is half sent, but the ring buffer's count of bytes is not known.
                _ => cx.module.v2009.pending = Pending::RingBlocks(RING_BLOCKS),
            }
            cx.module.start_phase = StartPhase::SecondFiller;
        }
        // This wait also outlasts a demo that the host left running when it was reset.
        (StartPhase::SecondFiller, Pending::Nothing | Pending::DemoEnding) => {
            cx.queue.bytes([PREFIX; 4]).takes(cx.module.timing.longest_erase::<S>());
            cx.module.v2009.pending = Pending::RingBlocks(RING_BLOCKS);
        }
        (_, Pending::RingBlocks(0)) => {
            begin_demo(cx, DEMO_START, Pending::EndBriefDemo);
            cx.module.start_phase = StartPhase::LastFiller;
        }
        (_, Pending::RingBlocks(left)) => {
            cx.queue.bytes([PREFIX; BLOCK as usize]);
            cx.module.v2009.pending = Pending::RingBlocks(left - 1);
        }
        (_, Pending::EndBriefDemo) => {
            end_demo(cx);
            (cx.screen, cx.module.v2009.pending) = (ScreenState::BLANK, Pending::DemoEnding);
        }
        (_, Pending::EndDemo) => return follow_up(cx),
        _ => {
            cx.module.v2009.pending = Pending::Nothing;
            return Step::DONE;
        }
    }
    Step::More
}
