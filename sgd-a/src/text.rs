//! How characters are sent. The driver wraps text itself, as the manual is silent on the edges.

use serial_lcd_common::kit::{Placement, Point, Symbol, Wiring, divide};

use crate::protocol::Instruction;
use crate::state::{BAND, Cx, HEIGHT, Module, WIDTH, locate, open_bitmap, send};

pub const CELL_WIDTH: u8 = 6;

#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn new_line<W>(module: &mut Module<W>) {
    let y = (module.pointer.y / BAND + 1) * BAND;
    module.pointer = Point::new(0, if y < HEIGHT { y } else { 0 });
    module.needs_sync = true;
}

fn is_row_full<W>(module: &Module<W>) -> bool {
    module.pointer.x > WIDTH - CELL_WIDTH
}

/// Characters that fit in the rest of the row.
fn room<W>(module: &Module<W>) -> u8 {
    divide(WIDTH - module.pointer.x, CELL_WIDTH)
}

/// The font has no degree sign, so that goes as a bitmap of the whole cell.
fn draw_degree<W: Wiring>(cx: &mut Cx<W>) {
    let Point { x, y } = cx.module.pointer;
    open_bitmap(cx, x, y / BAND, CELL_WIDTH);
    let order = cx.module.bit_order;
    cx.queue.encoded(Symbol::DEGREE.columns(), |pixels| order.encode(pixels)).byte(0);
}

/// A string's length goes before it, so the first character must know how many are `following`.
pub fn put<W: Wiring>(cx: &mut Cx<W>, symbol: Symbol, following: u8) -> Placement {
    if is_row_full(&cx.module) {
        new_line(&mut cx.module);
    }
    if symbol == Symbol::DEGREE {
        draw_degree(cx);
    } else {
        if !cx.queue.is_open() {
            locate(cx, cx.module.pointer);
            send(cx, Instruction::String { length: 1 + following.min(room(&cx.module) - 1) });
        }
        cx.queue.byte(symbol.0);
        // If the string is abandoned, spaces take the module's pointer further.
        cx.module.needs_sync = cx.queue.is_open();
    }
    cx.module.pointer.x += CELL_WIDTH;
    if !is_row_full(&cx.module) {
        return Placement::Placed;
    }
    new_line(&mut cx.module);
    Placement::Wrapped
}
