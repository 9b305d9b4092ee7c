//! The module's state as the driver knows it, and how it is started and drawn on.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{
    self, Allowance, Context, Ink, Link, Point, Put, Start, Step, Stroke, WriteOnly,
};

use crate::command::Mode;
use crate::config::Config;
use crate::text::{self, Terminal};
use crate::timing::Timing;

pub const ESC: u8 = 0x1B;
pub const SCREEN_BYTES: u16 = 480;

/// As a number this is 31: a valid coordinate or cell, and no font page even if the module wraps it to 14.
const FILLER: u8 = b'_';

/// How points and lines are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pen {
    pub ink: Ink,
    pub mode: Mode,
}

/// What a start sends next.
#[derive(Clone, Copy, Debug)]
enum StartPhase {
    Filler,
    Text,
    Pen,
    Over,
}

/// The SGX-120, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
pub struct Module {
    pub(crate) timing: Timing,
    pub(crate) terminal: Terminal,
    /// The pen that the user chose. A `DrawTarget` borrows the module's, and leaves this one alone.
    pub(crate) pen: Pen,
    pub(crate) module_pen: Pen,
    /// The end of the user's last line, and of the module's if that is known.
    pub(crate) line_end: Point,
    pub(crate) module_line_end: Option<Point>,
    pub(crate) backlight: Option<bool>,
    start_phase: StartPhase,
}

pub type Cx = Context<Module>;

/// The single-byte form of a number up to 191.
pub const fn number(value: u8) -> u8 {
    value + 64
}

/// Queues an escape sequence whose numbers are all at most 191.
#[inline(always)]
pub fn escape<const N: usize>(link: &mut Link, letter: u8, numbers: [u8; N]) -> &mut Link {
    link.bytes([ESC, letter]).bytes(numbers.map(number))
}

pub fn send_ink(cx: &mut Cx, ink: Ink) {
    escape(&mut cx.link, b'I', [u8::from(ink == Ink::On)]);
    cx.module.module_pen.ink = ink;
}

pub fn send_mode(cx: &mut Cx, mode: Mode) {
    escape(&mut cx.link, b'M', [u8::from(mode == Mode::Xor)]);
    cx.module.module_pen.mode = mode;
}

/// Makes the module's pen `pen`.
pub fn take_pen(cx: &mut Cx, pen: Pen) -> Step {
    let held = cx.module.module_pen;
    if held.ink != pen.ink {
        send_ink(cx, pen.ink);
    }
    if held.mode != pen.mode {
        send_mode(cx, pen.mode);
    }
    Step::done_if(held == pen)
}

pub fn point(cx: &mut Cx, at: Point) {
    escape(&mut cx.link, b'P', [at.x, at.y]).takes(cx.module.timing.point);
}

/// Queues a line, as the shorter line-to if `continues` and the module's last line ended at `from`.
pub fn line(cx: &mut Cx, from: Point, to: Point, continues: bool) {
    if continues && cx.module.module_line_end == Some(from) {
        escape(&mut cx.link, b'T', [to.x, to.y]);
    } else {
        escape(&mut cx.link, b'L', [from.x, from.y, to.x, to.y]);
    }
    cx.link.takes(cx.module.timing.line_pixel.times(Stroke::line(from, to).pixels()));
    cx.module.module_line_end = Some(to);
}

pub fn open_download(cx: &mut Cx, filler: u8) {
    cx.link.bytes([ESC, b'D', b'G']).expects(SCREEN_BYTES, filler).takes(cx.module.timing.clear);
    cx.module.terminal.lose_place();
}

pub fn send_backlight(cx: &mut Cx, on: bool) {
    cx.link.byte(if on { 0x0E } else { 0x0F });
    cx.module.backlight = Some(on);
}

impl kit::Module for Module {
    type Config = Config;
    type Wiring = WriteOnly;
    /// No byte then waits longer than 48 take to arrive, so the 64-byte buffer holds at most 48.
    const ALLOWANCE: Allowance = Allowance(48);
    const HAS_LONG_COMMANDS: bool = true;

    #[inline(always)]
    fn context(config: Config) -> Cx {
        let module = Self {
            timing: config.timing.unwrap_or(Timing::DEFAULT).with_margin(config.settings.margin),
            terminal: Terminal::default(),
            pen: Pen::default(),
            module_pen: Pen::default(),
            line_end: Point::ORIGIN,
            module_line_end: None,
            backlight: None,
            start_phase: StartPhase::Over,
        };
        Context::new(module, config.baud.byte_time(), config.settings)
    }

    fn begin_start(&mut self, start: Start) -> Micros {
        self.start_phase = if start.needs_filler() { StartPhase::Filler } else { StartPhase::Text };
        if start.resets_modes() {
            (self.terminal, self.pen) = Default::default();
            (self.line_end, self.backlight) = (Point::ORIGIN, None);
        }
        self.terminal.lose_place();
        match start {
            Start::Cold => self.timing.power_up,
            Start::Cut => Micros::ZERO,
            // A store may have been queued behind other work.
            _ => self.timing.power_up.max(self.timing.store + self.timing.recall),
        }
    }

    fn start(cx: &mut Cx, _: Start) -> Step {
        cx.module.start_phase = match cx.module.start_phase {
            // Four bytes of filler finish any escape sequence, which is a store at worst. NULs finish a
            // download, and are otherwise dropped, so they can go while that store runs.
            StartPhase::Filler => {
                let rest = cx.module.timing.store - cx.link.byte_time().at_least(SCREEN_BYTES);
                let work = rest.max(cx.module.timing.clear);
                cx.link.bytes([FILLER; 4]).expects(SCREEN_BYTES, 0).takes(work).exclusive();
                StartPhase::Text
            }
            StartPhase::Text => {
                text::send_modes(cx);
                if let Some(on) = cx.module.backlight {
                    send_backlight(cx, on);
                }
                StartPhase::Pen
            }
            StartPhase::Pen => {
                send_ink(cx, cx.module.pen.ink);
                send_mode(cx, cx.module.pen.mode);
                cx.module.module_line_end = None;
                StartPhase::Over
            }
            StartPhase::Over => return Step::DONE,
        };
        Step::More
    }

    fn clear(cx: &mut Cx) {
        text::clear(cx);
    }

    fn cursor(&self) -> Point {
        Point::new(self.terminal.column, self.terminal.row)
    }

    fn return_to(&mut self, cursor: Point) {
        (self.terminal.column, self.terminal.row) = (cursor.x, cursor.y);
        self.terminal.lose_place();
    }

    fn column(&self) -> u8 {
        self.terminal.column
    }

    fn new_line(cx: &mut Cx) {
        let row = cx.module.terminal.row;
        text::steer(cx, b'\r', 0, row + 1);
    }

    fn put(cx: &mut Cx, character: char, _rest: &str) -> Put {
        text::put_code(cx, text::code(character).unwrap_or(cx.typist.replacement()))
    }
}
