//! How characters are sent. The driver wraps text itself, as the manual is silent on the edges.

use serial_lcd_common::kit::{Glyph, Placement, Point, Symbol, Wiring, divide};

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

/// Goes on to the next row if this one has no room for a cell, and returns whether it had.
fn wrap<W>(module: &mut Module<W>) -> Placement {
    if !is_row_full(module) {
        return Placement::Placed;
    }
    new_line(module);
    Placement::Wrapped
}

/// Fills the cell at the pointer with what `send_cell` queues, and moves on.
#[inline(always)]
fn fill_cell<W: Wiring>(cx: &mut Cx<W>, send_cell: impl FnOnce(&mut Cx<W>)) -> Placement {
    wrap(&mut cx.module);
    send_cell(cx);
    cx.module.pointer.x += CELL_WIDTH;
    wrap(&mut cx.module)
}

/// A glyph goes as a bitmap of the whole cell.
#[inline(always)]
fn send_glyph<W: Wiring>(cx: &mut Cx<W>, glyph: Glyph) {
    let Point { x, y } = cx.module.pointer;
    open_bitmap(cx, x, y / BAND, CELL_WIDTH);
    let order = cx.module.bit_order;
    cx.queue.encoded(glyph.columns, |pixels| order.encode(pixels)).byte(0);
}

pub fn put_glyph<W: Wiring>(cx: &mut Cx<W>, glyph: Glyph) -> Placement {
    fill_cell(cx, |cx| send_glyph(cx, glyph))
}

/// A string's length goes before it, so the first character must know how many are `following`.
pub fn put<W: Wiring>(cx: &mut Cx<W>, symbol: Symbol, following: u8) -> Placement {
    fill_cell(cx, |cx| {
        if symbol == Symbol::DEGREE {
            return send_glyph(cx, Glyph::DEGREE);
        }
        if !cx.queue.is_open() {
            locate(cx, cx.module.pointer);
            send(cx, Instruction::String { length: 1 + following.min(room(&cx.module) - 1) });
        }
        cx.queue.byte(symbol.0);
        // If the string is abandoned, spaces take the module's pointer further.
        cx.module.needs_sync = cx.queue.is_open();
    })
}
