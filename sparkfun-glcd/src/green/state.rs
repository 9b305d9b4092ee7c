//! The backpack's state as the driver knows it, and how an instruction and its data are sent to it.

use core::marker::PhantomData;

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::exchange::Exchange;
use serial_lcd_common::kit::{
    ByteQueue, Context, Ink, Placement, Point, Shape, Stroke, Symbol, WriteOnly,
};

use super::formulas::{COMMAND, bitblt_byte_time, write_time};
use super::modes::{Font, Mode, Video};
use super::protocol::{Instruction, LAST_POINT, SETTING};
use super::timing::Timing;
use crate::config::Panel;

/// The SparkFun backpack with Green's firmware, the panel `S` and the wiring `W`, as the first parameter of
/// [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Module<S, W = WriteOnly> {
    /// The firmware's cursor may be somewhere else, so it must be set before the next character.
    pub(crate) needs_sync: bool,
    /// The firmware may have been started since its last byte, and then shows its splash screen.
    pub(crate) may_have_started: bool,
    /// The firmware's drawing mode, which only a fill uses.
    pub(crate) fill_mode: Mode,
    /// `None` after `resume`, which leaves it as it is.
    pub(crate) video: Option<Video>,
    pub(crate) start_phase: StartPhase,
    /// The top left pixel of the next character.
    pub(crate) cursor: Point,
    pub(crate) font: Font,
    /// The user's next text is light on dark.
    pub(crate) inverse: bool,
    /// The firmware's text mode is light on dark. It changes only when a character needs the other.
    pub(crate) firmware_inverse: bool,
    pub(crate) highlighted: Stripes,
    /// `Inverse` sets this for good, so that other programs link none of its code.
    pub(crate) paint_cell: Option<PaintCell<S, W>>,
    /// The first bitblt or path sets this to [`pad`], so that a program with neither does not link it.
    pub(crate) pad: Option<fn(&mut Cx<S, W>)>,
    /// The stored setting is known to let the firmware scroll.
    pub(crate) scrolls: bool,
    /// When the backpack was last asked, its panel was not the configured one.
    pub(crate) has_wrong_panel: bool,
    /// The small font may have left the firmware's cursor where a cell of the normal font does not fit.
    pub(crate) cursor_overhangs: bool,
    /// `RunDemo` has left the splash screen up.
    pub(crate) shows_splash: bool,
    /// The start under way may have a list to end. The filler for that prints blanks, which a kept screen is otherwise spared.
    pub(crate) ends_lists: bool,
    /// It has to set the video mode.
    pub(crate) sends_video: bool,
    /// The level last set, stored or not.
    pub(crate) backlight: Option<u8>,
    /// The level of a storing command that a start has cut. The filler may have been stored in its place.
    pub(crate) cut_level: Option<u8>,
    pub(crate) open: Open,
    pub(crate) timing: Timing,
    /// The width and height of the sprite that each slot in RAM was given.
    pub(crate) sprite_sizes: [Point; 6],
    pub(crate) listening: Listening,
    /// The time until the answer to a query is due. The link does not wait for that meanwhile.
    pub(crate) until_due: Micros,
    pub(crate) exchange: Exchange,
    pub(crate) marker: PhantomData<(S, W)>,
}

pub type Cx<S, W> = Context<Module<S, W>>;

/// Shows a symbol at the cursor and moves on, or with `None` blanks the cell there and stays. The flag is its highlight.
pub type PaintCell<S, W> = fn(&mut Cx<S, W>, Option<Symbol>, bool) -> Placement;

/// Which eighths of the screen's height may show a highlight, with bit 0 for the top one.
#[derive(Clone, Copy, Debug)]
pub struct Stripes(pub u8);

impl Stripes {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(0xFF);

    /// Those that a cell reaches into, which are at most two.
    pub fn of<S: Panel>(cell: Stroke) -> Self {
        let stripe = |y: u8| 1 << (y / (S::HEIGHT / 8));
        Self(stripe(cell.from.y) | stripe(cell.to.y))
    }

    /// A scroll moves the picture up by no more than one stripe.
    pub fn scroll(&mut self) {
        self.0 |= self.0 >> 1;
    }
}

/// What the last command was, as far as its filler or a start that cuts it short needs to know.
#[derive(Clone, Copy, Debug)]
pub enum Open {
    /// There has been none since the driver was made, or since the last start began.
    Nothing,
    /// Bytes that take no time of their own.
    Plain,
    /// The band that is being sent, and how many of its columns are still to come.
    Bitblt { band: Stroke, mode: Mode, columns_left: u8 },
    /// The last point that was sent.
    Path(Point),
    /// It changes the video mode.
    Video,
    /// It stores this level of the backlight.
    StoredBacklight(u8),
}

/// Which byte of a query's answer comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listening {
    /// The query has yet to be written.
    NotYet,
    ForTag,
    ForValue,
}

/// What a start sends next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartPhase {
    /// Only with a return line: the filler for arguments, and a ping that shows whether that was enough.
    QuickFiller,
    Probe,
    ArgumentFiller,
    DataFiller,
    Ping,
    CheckPanel,
    /// Only on the large panel.
    ReadScrolling,
    Video,
    CutLevel,
    Modes,
    Over,
}

#[inline(always)]
pub fn send<S: Panel, W>(cx: &mut Cx<S, W>, instruction: Instruction) -> &mut ByteQueue {
    cx.module.open = Open::Plain;
    instruction.queue::<S>(&mut cx.queue, &cx.module.timing)
}

/// The firmware writes the EEPROM only if the level differs.
pub fn store_backlight<S: Panel, W>(cx: &mut Cx<S, W>, level: u8) {
    send(cx, Instruction::StoreBacklight(level));
    (cx.module.backlight, cx.module.open) = (Some(level), Open::StoredBacklight(level));
}

/// Opens a bitblt. On the small panel it is either one band or whole bands.
pub fn open_bitblt<S: Panel, W>(cx: &mut Cx<S, W>, area: Stroke, mode: Mode) {
    send(cx, Instruction::Bitblt(area, mode));
    let band = Stroke { to: Point::new(area.to.x, area.to.y.min(area.from.y + 7)), ..area };
    // Between bands the time is owed as they go. This is the last one's, with the command's fixed part.
    let last =
        Stroke { from: Point::new(area.from.x, area.to.y - (area.height() - 1) % 8), ..area };
    cx.queue.takes(cx.module.timing.drawing((write_time::<S>(last, mode) + COMMAND).into()));
    cx.module.pad = Some(pad);
    cx.module.open = Open::Bitblt { band, mode, columns_left: area.width() };
}

/// Queues the open bitblt's bytes, up to the end of a band, and owes the time that the firmware takes over them.
pub fn feed_bitblt<S: Panel, W>(cx: &mut Cx<S, W>, mut next: impl FnMut() -> Option<u8>) {
    let Open::Bitblt { band, mode, columns_left } = &mut cx.module.open else { return };
    let mut work = 0;
    if *columns_left == 0 {
        (work, *columns_left) = (write_time::<S>(*band, *mode), band.width());
    }
    cx.queue.feed(|| {
        let pixels = if *columns_left > 0 { next()? } else { return None };
        *columns_left -= 1;
        work += bitblt_byte_time::<S>(*band);
        Some(pixels)
    });
    cx.link.owe(cx.module.timing.drawing(work.into()));
}

/// Queues filler for the open command.
pub fn pad<S: Panel, W>(cx: &mut Cx<S, W>) {
    match cx.module.open {
        Open::Bitblt { .. } => feed_bitblt(cx, || Some(0)),
        // The path ends where it is.
        Open::Path(last) => _ = cx.queue.bytes([last.x, last.y | LAST_POINT]).expects(0, 0),
        _ => _ = cx.queue.pad(),
    }
}

pub fn fill<S: Panel, W>(cx: &mut Cx<S, W>, area: Stroke, mode: Mode) {
    if core::mem::replace(&mut cx.module.fill_mode, mode) != mode {
        send(cx, Instruction::DrawingMode(mode));
        cx.link.owe(SETTING);
    }
    send(cx, Instruction::Fill(area, mode));
}

/// Queues the cheapest instruction for a point, a line or a block.
pub fn draw<S: Panel, W>(cx: &mut Cx<S, W>, stroke: Stroke, ink: Ink) {
    if stroke.shape == Shape::Block {
        draw_block(cx, stroke, ink);
    } else {
        send(cx, Instruction::Line(stroke, Mode::of(ink)));
    }
}

/// The same for a program that may draw no slopes.
pub fn draw_block<S: Panel, W>(cx: &mut Cx<S, W>, block: Stroke, ink: Ink) {
    if block.from == block.to {
        send(cx, Instruction::Pixel(block.from, Mode::of(ink)));
    } else if ink == Ink::On && cx.module.fill_mode == Mode::Copy {
        send(cx, Instruction::Fill(block, Mode::Copy));
    } else if ink == Ink::Off && cx.module.video == Some(Video::Normal) {
        send(cx, Instruction::Erase(block));
    } else {
        send(cx, Instruction::Pattern(block, if ink == Ink::On { 0xFF } else { 0 }));
    }
}
