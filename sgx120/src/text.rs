//! Unicode to the module's characters, and its text cursor.

use serial_lcd_common::api::Micros;
use serial_lcd_common::kit::{Put, Step};

use crate::command::Font;
use crate::module::{Cx, escape, number};

#[derive(Clone, Copy, Debug, Default)]
pub struct Terminal {
    pub font: Font,
    pub inverse: bool,
    pub column: u8,
    pub row: u8,
    /// The module's cursor may be elsewhere.
    astray: bool,
}

impl Terminal {
    /// After a command whose effect on the module's cursor is not documented.
    pub fn lose_place(&mut self) {
        self.astray = true;
    }

    /// A column past the last is on the next row, and a row past the last is the first.
    fn go(&mut self, column: u8, row: u8) {
        let wraps = column >= self.font.columns();
        self.column = if wraps { 0 } else { column };
        self.row = (row + u8::from(wraps)) & (self.font.rows() - 1);
    }

    /// Goes on in the first cell of `font` that is clear of the text so far.
    pub fn change_font(&mut self, font: Font) {
        let (x, y) = (self.column << self.font.widening(), self.row << self.font.heightening());
        self.astray |= (x, y) != (0, 0);
        self.font = font;
        self.go((x + font.widening()) >> font.widening(), y >> font.heightening());
    }

    /// The control code that sets the present inverse mode.
    pub const fn inverse_code(&self) -> u8 {
        if self.inverse { 0x02 } else { 0x03 }
    }
}

/// 0x5C and 0x7E are a yen sign and an arrow in at least one version's font, so they are never used.
pub fn code(character: char) -> Option<u8> {
    u8::try_from(character).ok().filter(|code| matches!(code, b' '..=b'[' | b']'..=b'}'))
}

pub fn character_time(cx: &Cx, count: u8) -> Micros {
    let font = cx.module.terminal.font;
    cx.module.timing.character.times((count << font.widening() << font.heightening()).into())
}

pub fn move_to(cx: &mut Cx, column: u8, row: u8) {
    let terminal = &mut cx.module.terminal;
    terminal.go(column, row);
    terminal.astray = false;
    cx.link.bytes([0x10, number(terminal.row * terminal.font.columns() + terminal.column)]);
}

/// Brings the module's cursor to where the driver's is.
pub fn place(cx: &mut Cx) -> Step {
    let Terminal { astray, column, row, .. } = cx.module.terminal;
    if astray {
        move_to(cx, column, row);
    }
    Step::done_if(!astray)
}

/// Moves the cursor with a control code that works from where it is.
pub fn steer(cx: &mut Cx, control: u8, column: u8, row: u8) {
    let _ = place(cx);
    cx.link.byte(control);
    cx.module.terminal.go(column, row);
}

pub fn put_code(cx: &mut Cx, code: u8) -> Put {
    let Terminal { column, row, .. } = cx.module.terminal;
    steer(cx, code, column + 1, row);
    let time = character_time(cx, 1);
    cx.link.takes(time);
    if cx.module.terminal.column == 0 { Put::Wrapped } else { Put::Placed }
}

pub fn send_modes(cx: &mut Cx) {
    cx.link.byte(cx.module.terminal.inverse_code());
    escape(&mut cx.link, b'F', [cx.module.terminal.font as u8]);
}

/// Whether inverse text changes a clear, or a clear ends it, is not documented: it is off meanwhile.
pub fn clear(cx: &mut Cx) {
    let terminal = &mut cx.module.terminal;
    if terminal.inverse {
        cx.link.bytes([0x03, 0x0C, 0x02]);
    } else {
        cx.link.byte(0x0C);
    }
    cx.link.takes(cx.module.timing.clear);
    (terminal.column, terminal.row, terminal.astray) = (0, 0, false);
}
