//! How characters and moves of the text cursor are sent.

use serial_lcd_common::kit::{Cell, Ink, Placement, Point, Step, Symbol, byte_product};

use crate::modes::Mode;
use crate::protocol::{Control, Instruction};
use crate::state::{Cx, Drawing, Pen, Terminal, select_inverse, select_pen, send, send_inverse};

/// The symbol of the font's own glyph at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if Symbol(code).has_picture() { Symbol::raw(code) } else { Symbol(code) }
}

/// The code of a symbol that is in the font.
pub fn code(symbol: Symbol) -> u8 {
    if symbol.0 > 191 { symbol.code() } else { symbol.0 }
}

pub fn move_to(cx: &mut Cx, column: u8, row: u8) {
    let terminal = &mut cx.module.terminal;
    terminal.go(column, row);
    terminal.needs_sync = false;
    let cell = byte_product(terminal.row, terminal.font.columns()) + terminal.column;
    send(cx, Instruction::Position(cell));
}

/// Brings the module's cursor to where the driver's is.
#[cfg_attr(target_pointer_width = "16", inline(never))]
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

/// 0x5C and 0x7E are a yen sign and an arrow in at least one version's font, so a backslash and a
/// tilde are drawn, as the degree sign is.
pub fn put(cx: &mut Cx, cell @ Cell { symbol, is_inverse }: Cell) -> Placement {
    let Terminal { column, row, font, .. } = cx.module.terminal;
    let _ = place(cx);
    select_inverse(cx, is_inverse);
    let mut code = code(symbol);
    if symbol.has_picture() {
        let corner =
            Point::new(byte_product(column, 6) << font.widening(), (row * 8) << font.heightening());
        (code, cx.module.drawing) = (b' ', Some(Drawing { cell, font, corner, next: 0 }));
    }
    send(cx, Instruction::Character(code, font));
    cx.module.terminal.go(column + 1, row);
    if cx.module.terminal.column == 0 { Placement::Wrapped } else { Placement::Placed }
}

/// Queues the next point of a drawn character.
pub fn follow_up(cx: &mut Cx) -> Step {
    while let Some(drawing) = &mut cx.module.drawing {
        let Drawing { cell: Cell { symbol, is_inverse: inverse }, font, .. } = *drawing;
        let (x, y) = (drawing.next >> 4, drawing.next & 15);
        let Some(column) = symbol.columns().get(usize::from(x >> font.widening())).copied() else {
            cx.module.drawing = None;
            break;
        };
        let (at, row) =
            (Point::new(drawing.corner.x + x, drawing.corner.y + y), y >> font.heightening());
        let is_set = row < 8 && column >> row & 1 == 1;
        drawing.next += 1;
        if is_set {
            let _ = select_pen(
                cx,
                Pen { ink: if inverse { Ink::Off } else { Ink::On }, mode: Mode::Or },
            );
            send(cx, Instruction::Point(at));
            return Step::More;
        }
    }
    Step::DONE
}

pub fn send_modes(cx: &mut Cx) {
    send_inverse(cx, cx.module.terminal.inverse);
    send(cx, Instruction::Font(cx.module.terminal.font));
}

/// Whether inverse text changes a clear, or a clear ends it, is not documented, so it is off meanwhile.
pub fn clear(cx: &mut Cx) {
    select_inverse(cx, false);
    send(cx, Instruction::Clear);
    select_inverse(cx, cx.module.terminal.inverse);
    let terminal = &mut cx.module.terminal;
    (terminal.column, terminal.row, terminal.needs_sync) = (0, 0, false);
}
