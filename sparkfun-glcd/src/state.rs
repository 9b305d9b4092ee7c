//! The backpack's state as the driver knows it, and how an instruction is sent to it.

use serial_lcd_common::kit::{Context, Ink, Point, Runs, Shape, Slopes, Start, Step, Stroke};

use crate::config::Panel;
use crate::protocol::Instruction;
use crate::timing::Timing;

/// The SparkFun backpack with the panel `S`, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Module<S: 'static> {
    /// This is set only for the 2009 firmware.
    pub(crate) hooks: Option<&'static Hooks<S>>,
    /// If this were the first field, making a driver would link `memcpy` on a Cortex-M0+.
    pub(crate) cursor: Cursor,
    /// The pixels of a glyph that have yet to be drawn.
    pub(crate) drawing: Runs,
    /// The top left pixel of the cell in which the glyph of `drawing` goes.
    pub(crate) drawn_cell: Point,
    pub(crate) start_phase: StartPhase,
    pub(crate) v2009: State2009,
    /// The backlight level that was last sent.
    pub(crate) backlight: Option<u8>,
    pub(crate) storing: Storing,
    pub(crate) timing: Timing,
}

pub type Cx<S> = Context<Module<S>>;

/// A level of the backlight that is on its way to the EEPROM.
#[derive(Clone, Copy, Debug)]
pub enum Storing {
    Nothing,
    /// The command that stores this level is in the queue.
    Queued(u8),
    /// A start has cut that command short. The firmware may have stored filler instead, so the start sends the level again.
    Cut(u8),
}

/// Where text goes. The driver always starts rows at x = 0, although the 2013 firmware would start them at its
/// origin, which is the place where the cursor was last set.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    pub at: Point,
    pub origin: Point,
    /// The firmware's cursor may be somewhere else, so it must be set before the next character.
    pub needs_sync: bool,
}

impl Cursor {
    pub fn cleared(&mut self) {
        self.at = Point::ORIGIN;
        self.needs_sync = self.origin != Point::ORIGIN;
    }

    /// Notes that the firmware's cursor and origin may be anywhere.
    pub fn lost(&mut self) {
        (self.origin, self.needs_sync) = (Point::new(u8::MAX, u8::MAX), true);
    }
}

/// What a start sends next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartPhase {
    FirstFiller,
    SecondFiller,
    LastFiller,
    Origin,
    Backlight,
}

/// The code for the 2009 firmware. It is reached only through these pointers, so that a program for
/// the 2013 firmware links none of it.
#[derive(Debug)]
pub struct Hooks<S: 'static> {
    /// Rewrites the instruction that was just queued.
    pub rewrite: fn(&mut Cx<S>, &Instruction),
    /// Queues a start's filler, in place of the 2013 firmware's filler.
    pub fill: fn(&mut Cx<S>, Start) -> Step,
    /// The 2009 firmware's part of `Control::interrupt`.
    pub interrupt: fn(&mut Cx<S>),
    /// The 2009 firmware's part of `Control::follow_up`.
    pub follow_up: fn(&mut Cx<S>) -> Step,
    /// The 2009 firmware's part of `Control::finish`.
    pub finish: fn(&mut Cx<S>) -> Step,
}

/// What the driver tracks for the 2009 firmware alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct State2009 {
    /// How many bytes the firmware's ring buffer has received since it was zeroed. Only the count modulo 8 matters.
    pub count: u8,
    pub corner: Corner,
    pub pending: Pending,
}

/// The state of the bottom left pixel. On the 128x64, the 2009 firmware clears that pixel with every line and character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Corner {
    #[default]
    Off,
    On,
    /// The pixel should be on, but the firmware has cleared it, so it has to be drawn again.
    Lost,
}

/// What has yet to be sent to the 2009 firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pending {
    #[default]
    Nothing,
    SetY(u8),
    /// The bottom row of an erased block.
    EraseBottomRow {
        left: u8,
        right: u8,
    },
    /// The demo is running, and a byte must end it. The demo may have run for any length of time.
    EndDemo,
    /// The demo is running, and a byte must end it. This call's start began the demo only a moment ago.
    EndBriefDemo,
    /// The byte that ends a demo is in the queue, or has just been written.
    DemoEnding,
    /// This many more blocks of 8 prefixes, which overwrite the ring buffer before the demo zeroes it.
    RingBlocks(u8),
}

impl<S: Panel> Module<S> {
    pub(crate) fn is_2009(&self) -> bool {
        self.hooks.is_some()
    }

    /// The lines that one command draws dependably in `ink`. A line is erased with an erase-block, so it cannot slope.
    pub(crate) fn slopes(&self, ink: Ink) -> Slopes {
        if ink == Ink::On && !self.is_2009() { Slopes::Any } else { Slopes::Straight }
    }
}

/// Queues `instruction` in the form that the firmware takes.
#[inline(always)]
pub fn send<S: Panel>(cx: &mut Cx<S>, instruction: Instruction) {
    instruction.queue(&mut cx.queue, &cx.module.timing);
    rewrite(cx, &instruction);
}

#[inline(never)]
fn rewrite<S: Panel>(cx: &mut Cx<S>, instruction: &Instruction) {
    if let Some(hooks) = cx.module.hooks {
        (hooks.rewrite)(cx, instruction);
    }
}

/// Queues the cheapest instruction for a line that [`Module::slopes`] allows, or for a block to erase.
pub fn draw<S: Panel>(cx: &mut Cx<S>, stroke: Stroke, ink: Ink) {
    if stroke.from == stroke.to {
        send(cx, Instruction::Pixel(stroke.from, ink));
    } else if ink == Ink::Off && stroke.shape == Shape::Block {
        send(cx, Instruction::EraseBlock(stroke));
    } else {
        send(cx, Instruction::Line(stroke));
    }
}

pub fn store_backlight<S: Panel>(cx: &mut Cx<S>, percent: u8) {
    send(cx, Instruction::StoreBacklight(percent));
    (cx.module.backlight, cx.module.storing) = (Some(percent), Storing::Queued(percent));
}
