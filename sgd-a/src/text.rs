//! Unicode to the module's characters. The driver wraps text itself, as the manual is silent on the edges.

use serial_lcd_common::kit::{Placement, Point, Wiring, cells_ahead, divide};

use crate::protocol::Instruction;
use crate::state::{BAND, Cx, HEIGHT, Module, WIDTH, locate, send};

pub const CELL_WIDTH: u8 = 6;

pub fn code(character: char) -> Option<u8> {
    match u16::try_from(character).ok()? {
        code @ 0x20..=0x7E => Some(code as u8),
        // The micro sign and Greek mu, then n and N with a tilde.
        0xB5 | 0x3BC => Some(230),
        0xF1 => Some(164),
        0xD1 => Some(165),
        _ => None,
    }
}

pub fn new_line<W>(module: &mut Module<W>) {
    let y = (module.pointer.y / BAND + 1) * BAND;
    module.pointer = Point::new(0, if y < HEIGHT { y } else { 0 });
    module.needs_sync = true;
}

/// Characters that fit in the rest of the row.
fn room<W>(module: &Module<W>) -> u8 {
    divide(WIDTH - module.pointer.x, CELL_WIDTH)
}

/// A string's length goes before it, so this looks ahead to the end of the row in `rest`.
pub fn put_code<W: Wiring>(cx: &mut Cx<W>, code: u8, rest: &str) -> Placement {
    if !cx.link.is_open() {
        if room(&cx.module) == 0 {
            new_line(&mut cx.module);
        }
        locate(cx, cx.module.pointer);
        let length = 1 + cells_ahead(rest, room(&cx.module) - 1);
        send(cx, Instruction::String { length });
    }
    cx.link.byte(code);
    cx.module.pointer.x += CELL_WIDTH;
    // If the string is abandoned, spaces take the module's pointer further.
    cx.module.needs_sync = cx.link.is_open();
    if room(&cx.module) > 0 {
        return Placement::Placed;
    }
    new_line(&mut cx.module);
    Placement::Wrapped
}
