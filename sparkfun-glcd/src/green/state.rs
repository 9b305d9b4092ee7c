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
    /// Whether the firmware may have booted since it last received a byte, and so may be showing its splash screen.
    pub(crate) may_have_started: bool,
    /// The firmware's drawing mode, which only a fill uses.
    pub(crate) fill_mode: Mode,
    /// The video mode, or `None` after `resume`, which leaves the firmware in whichever mode it had.
    pub(crate) video: Option<Video>,
    pub(crate) start_phase: StartPhase,
    /// The top left pixel of the next character.
    pub(crate) cursor: Point,
    pub(crate) font: Font,
    /// Whether the user's next text is light on dark.
    pub(crate) inverse: bool,
    /// Whether the firmware's text mode is light on dark. The mode is changed only when a character needs the other mode.
    pub(crate) firmware_inverse: bool,
    pub(crate) highlighted: Stripes,
    /// The function that paints a cell with its highlight.
    /// Only `Inverse` sets it, for good, so that a program without `Inverse` does not link it.
    pub(crate) paint_cell: Option<PaintCell<S, W>>,
    /// The first bitblt or path sets this to [`pad`], so that a program with neither does not link it.
    pub(crate) pad: Option<fn(&mut Cx<S, W>)>,
    /// Whether the stored setting is known to let the firmware scroll.
    pub(crate) scrolls: bool,
    /// Whether the backpack, when it was last asked, had a panel other than the configured panel.
    pub(crate) has_wrong_panel: bool,
    /// Whether the small font may have left the firmware's cursor where a cell of the normal font does not fit.
    pub(crate) cursor_overhangs: bool,
    /// Whether `RunDemo` has left the splash screen up.
    pub(crate) shows_splash: bool,
    /// Whether the start under way may have to end a list of points or centred text.
    /// The filler for that prints blanks, so a start that keeps the picture leaves it out if it can.
    pub(crate) ends_lists: bool,
    /// Whether the start under way has to set the video mode.
    pub(crate) sends_video: bool,
    /// The backlight level that was last set, stored or not.
    pub(crate) backlight: Option<u8>,
    /// The backlight level of a storing command that a start has cut short.
    /// The firmware may have stored filler instead, so the start sends this level again.
    pub(crate) cut_level: Option<u8>,
    pub(crate) open: Open,
    pub(crate) timing: Timing,
    /// The width and height of the sprite that each slot in RAM was given.
    pub(crate) sprite_sizes: [Point; 6],
    pub(crate) listening: Listening,
    /// The time until the answer to a query is due.
    /// It is kept here so that the driver can listen while the time passes, instead of the link waiting for it.
    pub(crate) until_due: Micros,
    pub(crate) exchange: Exchange,
    pub(crate) marker: PhantomData<(S, W)>,
}

pub type Cx<S, W> = Context<Module<S, W>>;

/// Shows a symbol at the cursor and moves on or, given `None`, blanks the cursor's cell and stays there.
/// The flag says whether the cell is highlighted.
pub type PaintCell<S, W> = fn(&mut Cx<S, W>, Option<Symbol>, bool) -> Placement;

/// Which eighths of the screen's height may show a highlight, with bit 0 for the top eighth.
#[derive(Clone, Copy, Debug)]
pub struct Stripes(pub u8);

impl Stripes {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(0xFF);

    /// The stripes that a cell reaches into, which are at most two.
    pub fn of<S: Panel>(cell: Stroke) -> Self {
        let stripe = |y: u8| 1 << (y / (S::HEIGHT / 8));
        Self(stripe(cell.from.y) | stripe(cell.to.y))
    }

    /// Notes a scroll, which moves the picture up by no more than one stripe.
    pub fn scroll(&mut self) {
        self.0 |= self.0 >> 1;
    }
}

/// What the last command was, as far as its filler or a start that cuts it short needs to know.
#[derive(Clone, Copy, Debug)]
pub enum Open {
    /// No command has been sent since the driver was made, or since the last start began.
    Nothing,
    /// A command that needs no special care. Any filler for it takes no time of its own.
    Plain,
    /// A bitblt, with the band that is being sent and how many of that band's columns are still to come.
    Bitblt { band: Stroke, mode: Mode, columns_left: u8 },
    /// A path, with the last point that was sent.
    Path(Point),
    /// A command that changes the video mode.
    Video,
    /// A command that stores this level of the backlight.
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
    /// The filler for a command's arguments. Only a driver that can read starts with this phase.
    QuickFiller,
    /// A ping that shows whether `QuickFiller` was enough.
    Probe,
    ArgumentFiller,
    DataFiller,
    Ping,
    CheckPanel,
    /// The query for the stored scroll setting, which is sent only for the large panel.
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

/// Sets and stores the backlight's level. The firmware writes the EEPROM only if the level differs from the stored level.
pub fn store_backlight<S: Panel, W>(cx: &mut Cx<S, W>, level: u8) {
    send(cx, Instruction::StoreBacklight(level));
    (cx.module.backlight, cx.module.open) = (Some(level), Open::StoredBacklight(level));
}

/// Opens a bitblt. On the small panel, `area` must be either a single band or a number of whole bands.
pub fn open_bitblt<S: Panel, W>(cx: &mut Cx<S, W>, area: Stroke, mode: Mode) {
    send(cx, Instruction::Bitblt(area, mode));
    let band = Stroke { to: Point::new(area.to.x, area.to.y.min(area.from.y + 7)), ..area };
    // `feed_bitblt` accounts for writing each band but the last.
    // This time is the last band's, with the command's fixed part.
    let last =
        Stroke { from: Point::new(area.from.x, area.to.y - (area.height() - 1) % 8), ..area };
    cx.queue.takes(cx.module.timing.drawing((write_time::<S>(last, mode) + COMMAND).into()));
    cx.module.pad = Some(pad);
    cx.module.open = Open::Bitblt { band, mode, columns_left: area.width() };
}

/// Queues the open bitblt's bytes, up to the end of a band, and tells the link how long the firmware takes over them.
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
        // Repeating the last point, marked as the end, finishes the path where it is.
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

/// Queues the cheapest instruction for a point or a block. Unlike [`draw`], it links no code for sloping lines.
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
