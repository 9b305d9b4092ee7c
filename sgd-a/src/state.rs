//! The module's state as the driver knows it, and how an instruction is sent to it.

use core::marker::PhantomData;

use serial_lcd_common::kit::exchange::Exchange;
use serial_lcd_common::kit::{ByteQueue, Context, Point, TwoWay, Wiring};

use crate::config::{BitOrder, ToneOrder};
use crate::protocol::Instruction;
use crate::timing::Timing;

pub const WIDTH: u8 = 84;
pub const HEIGHT: u8 = 48;
pub const BAND: u8 = 8;
pub const BANDS: u8 = HEIGHT / BAND;

/// What a start sends next.
#[derive(Clone, Copy, Debug)]
pub enum StartPhase {
    Filler { pings_sent: u8 },
    Contrast,
    Over,
}

impl Default for StartPhase {
    fn default() -> Self {
        Self::Filler { pings_sent: 0 }
    }
}

/// The SGD-A, wired as `W`, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
pub struct Module<W = TwoWay> {
    pub(crate) timing: Timing,
    pub(crate) bit_order: BitOrder,
    pub(crate) tone_order: ToneOrder,
    /// Where the user's next text or line starts.
    pub(crate) pointer: Point,
    /// Whether the module's own pointer may be somewhere other than `pointer`.
    pub(crate) needs_sync: bool,
    /// The number of characters so far in the string that is being queued.
    pub(crate) string_length: u8,
    pub(crate) asleep: bool,
    /// Whether the user left the module asleep. If a start has woken it since, `finish` puts it back to sleep.
    pub(crate) is_to_sleep: bool,
    pub(crate) contrast: Option<u8>,
    pub(crate) exchange: Exchange,
    /// Whether a half-sent command may be a tone, which could keep the module busy for long once filler completes it.
    pub(crate) may_play_tone: bool,
    pub(crate) start_phase: StartPhase,
    pub(crate) wiring: PhantomData<W>,
}

pub type Cx<W> = Context<Module<W>>;

impl<W> Module<W> {
    /// Whether the module's own pointer is known to be at `at`.
    pub(crate) fn points_at(&self, at: Point) -> bool {
        !self.needs_sync && self.pointer == at
    }
}

#[inline(always)]
pub fn send<W>(cx: &mut Cx<W>, instruction: Instruction) -> &mut ByteQueue {
    instruction.queue(&mut cx.queue, &cx.module.timing)
}

pub fn sleep<W>(cx: &mut Cx<W>) {
    send(cx, Instruction::Sleep);
    (cx.module.asleep, cx.module.is_to_sleep) = (true, true);
}

/// Brings the module's own pointer to `at`, without changing where the user's next text or line starts.
pub fn locate<W: Wiring>(cx: &mut Cx<W>, at: Point) {
    if !cx.module.points_at(at) {
        send(cx, Instruction::Locate(at));
    }
    cx.module.needs_sync = cx.module.pointer != at;
}

/// Queues a line, after which the module's pointer is at `to`.
pub fn line<W: Wiring>(cx: &mut Cx<W>, from: Point, to: Point) {
    locate(cx, from);
    send(cx, Instruction::LineTo(to));
    cx.module.needs_sync = true;
}

/// Opens a bitmap that stays within its band. If the bitmap is abandoned, its remaining columns are blank.
pub fn open_bitmap<W: Wiring>(cx: &mut Cx<W>, x: u8, band: u8, columns: u8) {
    locate(cx, Point::new(x, band * BAND));
    send(cx, Instruction::Bitmap { columns });
    cx.module.needs_sync = true;
}

impl BitOrder {
    pub(crate) const fn encode(self, pixels: u8) -> u8 {
        match self {
            Self::Bit0OnTop => pixels,
            Self::Bit7OnTop => pixels.reverse_bits(),
        }
    }
}
