//! The module's state as the driver knows it, and how an instruction is sent to it.

use serial_lcd_common::kit::{Context, Ink, Point, Runs, Step};

use crate::modes::{Font, Mode};
use crate::protocol::{Control, Instruction};
use crate::timing::Timing;

/// The modes and the cursor of the module's text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Terminal {
    pub font: Font,
    /// Whether the user chose light text on dark.
    pub inverse: bool,
    pub column: u8,
    pub row: u8,
    /// Whether the module's own cursor may be somewhere other than `column` and `row`.
    pub needs_sync: bool,
}

impl Terminal {
    /// Has the cursor set again before the next text, as after a command whose effect on the cursor is not documented.
    pub fn mark_cursor_unknown(&mut self) {
        self.needs_sync = true;
    }

    /// Moves the driver's cursor. A column past the last is on the next row, and a row past the last is the first.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn go(&mut self, column: u8, row: u8) {
        let wraps = column >= self.font.columns();
        self.column = if wraps { 0 } else { column };
        self.row = (row + u8::from(wraps)) & (self.font.rows() - 1);
    }

    /// Switches to `font`, and moves the driver's cursor to the first cell of that font that is clear of the text so far.
    pub fn change_font(&mut self, font: Font) {
        let (x, y) = (self.column << self.font.widening(), self.row << self.font.heightening());
        self.needs_sync |= (x, y) != (0, 0);
        self.font = font;
        self.go((x + font.widening()) >> font.widening(), y >> font.heightening());
    }
}

/// How points and lines are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pen {
    pub ink: Ink,
    pub mode: Mode,
}

/// A glyph that is being drawn over a space.
#[derive(Clone, Copy, Debug, Default)]
pub struct Drawing {
    pub runs: Runs,
    pub font: Font,
    /// The glyph's column and row, in cells of `font`.
    pub cell: Point,
}

/// What a start sends next.
#[derive(Clone, Copy, Debug)]
pub enum StartPhase {
    Filler,
    Text,
    Pen,
    Over,
}

/// The SGX-120, as the first parameter of [`Driver`](crate::Driver).
#[derive(Clone, Debug)]
#[repr(C)] // Small chips reach the first bytes of a struct with shorter instructions.
pub struct Module {
    pub(crate) terminal: Terminal,
    /// Whether the module itself is in inverse mode. A text buffer sets that mode for each cell, whatever the user chose.
    pub(crate) module_inverse: bool,
    /// The pen that the user chose. A `DrawTarget` or a drawn character changes only `module_pen`.
    pub(crate) pen: Pen,
    pub(crate) module_pen: Pen,
    /// The end of the user's last line, where a `LineTo` starts.
    pub(crate) line_end: Point,
    pub(crate) drawing: Drawing,
    pub(crate) start_phase: StartPhase,
    pub(crate) backlight: Option<bool>,
    /// The end of the last line that the module drew, if that is known.
    pub(crate) module_line_end: Option<Point>,
    pub(crate) timing: Timing,
}

pub type Cx = Context<Module>;

#[inline(always)]
pub fn send(cx: &mut Cx, instruction: Instruction) {
    instruction.queue(&mut cx.queue, &cx.module.timing);
}

pub fn send_inverse(cx: &mut Cx, inverse: bool) {
    send(cx, Instruction::Control(Control::inverse(inverse)));
    cx.module.module_inverse = inverse;
}

/// Sets the module's inverse mode, unless it is in that mode already.
pub fn select_inverse(cx: &mut Cx, inverse: bool) {
    if cx.module.module_inverse != inverse {
        send_inverse(cx, inverse);
    }
}

pub fn send_ink(cx: &mut Cx, ink: Ink) {
    send(cx, Instruction::Ink(ink));
    cx.module.module_pen.ink = ink;
}

pub fn send_mode(cx: &mut Cx, mode: Mode) {
    send(cx, Instruction::Mode(mode));
    cx.module.module_pen.mode = mode;
}

/// Queues whatever change of ink or mode the module needs to draw with `pen`. Returns `Done` if it needed none.
pub fn select_pen(cx: &mut Cx, pen: Pen) -> Step {
    let held = cx.module.module_pen;
    if held.ink != pen.ink {
        send_ink(cx, pen.ink);
    }
    if held.mode != pen.mode {
        send_mode(cx, pen.mode);
    }
    Step::done_if(held == pen)
}

/// Queues a line, as the shorter line-to if `continues` and the module's last line ended at `from`.
pub fn line(cx: &mut Cx, from: Point, to: Point, continues: bool) {
    if continues && cx.module.module_line_end == Some(from) {
        send(cx, Instruction::LineTo { from, to });
    } else {
        send(cx, Instruction::Line(from, to));
    }
    cx.module.module_line_end = Some(to);
}

pub fn open_download(cx: &mut Cx, filler: u8) {
    send(cx, Instruction::Download { filler });
    cx.module.terminal.mark_cursor_unknown();
}

pub fn send_backlight(cx: &mut Cx, on: bool) {
    send(cx, Instruction::Control(if on { Control::BacklightOn } else { Control::BacklightOff }));
    cx.module.backlight = Some(on);
}
