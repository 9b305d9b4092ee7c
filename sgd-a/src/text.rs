//! How characters are sent. The driver wraps text itself, as the manual is silent on the edges.

use serial_lcd_common::kit::{Glyph, Placement, Point, Symbol, Wiring};

use crate::protocol::Instruction;
use crate::state::{BAND, Cx, HEIGHT, Module, WIDTH, locate, open_bitmap, send};

pub const CELL_WIDTH: u8 = 6;

#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn new_line<W>(module: &mut Module<W>) {
    let y = (module.pointer.y / BAND + 1) * BAND;
    module.pointer = Point::new(0, if y < HEIGHT { y } else { 0 });
    module.needs_sync = true;
}

/// Goes on to the next row if this one has no room for a cell, and returns whether it had.
fn wrap<W>(module: &mut Module<W>) -> Placement {
    if module.pointer.x <= WIDTH - CELL_WIDTH {
        return Placement::Placed;
    }
    new_line(module);
    Placement::Wrapped
}

/// Moves past the cell that was just queued.
fn advance<W>(module: &mut Module<W>) -> Placement {
    module.pointer.x += CELL_WIDTH;
    wrap(module)
}

/// Whether this step has begun a string. Only then does a step go on to a second character.
pub fn is_in_string<W>(cx: &Cx<W>) -> bool {
    !cx.queue.is_empty()
}

/// A glyph goes as a bitmap of the whole cell.
pub fn put_glyph<W: Wiring>(cx: &mut Cx<W>, glyph: Glyph) -> Placement {
    if is_in_string(cx) {
        return Placement::Again;
    }
    wrap(&mut cx.module);
    let Point { x, y } = cx.module.pointer;
    open_bitmap(cx, x, y / BAND, CELL_WIDTH);
    let order = cx.module.bit_order;
    cx.queue.encoded(glyph.columns, |pixels| order.encode(pixels)).byte(0);
    advance(&mut cx.module)
}

/// A string's length goes before it, so a string is queued whole, and grows by a character at a time.
pub fn put<W: Wiring>(cx: &mut Cx<W>, symbol: Symbol) -> Placement {
    if symbol == Symbol::DEGREE {
        return put_glyph(cx, Glyph::DEGREE);
    }
    if !is_in_string(cx) {
        wrap(&mut cx.module);
        locate(cx, cx.module.pointer);
        send(cx, Instruction::EmptyString);
        cx.module.string_length = 0;
    } else if cx.module.needs_sync {
        return Placement::Again;
    }
    cx.queue.lengthen(cx.module.string_length).byte(symbol.0);
    cx.module.string_length += 1;
    if advance(&mut cx.module) == Placement::Placed {
        Placement::Extendable
    } else {
        Placement::Wrapped
    }
}
