//! Unicode to the module's characters, and its text cursor.

use serial_lcd_common::kit::{Placement, Step};

use crate::protocol::{Control, Instruction};
use crate::state::{Cx, Terminal, send};

/// 0x5C and 0x7E are a yen sign and an arrow in at least one version's font, so they are never used.
pub fn code(character: char) -> Option<u8> {
    u8::try_from(character).ok().filter(|code| matches!(code, b' '..=b'[' | b']'..=b'}'))
}

pub fn move_to(cx: &mut Cx, column: u8, row: u8) {
    let terminal = &mut cx.module.terminal;
    terminal.go(column, row);
    terminal.needs_sync = false;
    let cell = terminal.row * terminal.font.columns() + terminal.column;
    send(cx, Instruction::Position(cell));
}

/// Brings the module's cursor to where the driver's is.
pub fn place(cx: &mut Cx) -> Step {
    let Terminal { needs_sync, column, row, .. } = cx.module.terminal;
    if needs_sync {
        move_to(cx, column, row);
    }
    Step::done_if(!needs_sync)
}

/// Moves the cursor with a control code that works from where it is.
pub fn move_with(cx: &mut Cx, control: Control, column: u8, row: u8) {
    let _ = place(cx);
    send(cx, Instruction::Control(control));
    cx.module.terminal.go(column, row);
}

pub fn put_code(cx: &mut Cx, code: u8) -> Placement {
    let Terminal { column, row, font, .. } = cx.module.terminal;
    let _ = place(cx);
    send(cx, Instruction::Character(code, font));
    cx.module.terminal.go(column + 1, row);
    if cx.module.terminal.column == 0 { Placement::Wrapped } else { Placement::Placed }
}

pub fn send_modes(cx: &mut Cx) {
    send(cx, Instruction::Control(cx.module.terminal.inverse_code()));
    send(cx, Instruction::Font(cx.module.terminal.font));
}

/// Whether inverse text changes a clear, or a clear ends it, is not documented, so it is off meanwhile.
pub fn clear(cx: &mut Cx) {
    let inverse = cx.module.terminal.inverse;
    if inverse {
        send(cx, Instruction::Control(Control::InverseOff));
    }
    send(cx, Instruction::Clear);
    if inverse {
        send(cx, Instruction::Control(Control::InverseOn));
    }
    let terminal = &mut cx.module.terminal;
    (terminal.column, terminal.row, terminal.needs_sync) = (0, 0, false);
}
