//! How characters are sent, and what they cost a text buffer.
//! The driver wraps text itself, as the manual does not say what happens at the screen's edges.

use serial_lcd_common::kit::{
    Cell, Glyph, Placement, Point, Printer, Symbol, TextCosts, TextGrid, TextSize, Updater, Wiring,
    byte_product, divide,
};

use crate::config::Panel84x48;
use crate::protocol::Instruction;
use crate::state::{BAND, Cx, HEIGHT, Module, WIDTH, locate, open_bitmap, send};

pub const CELL_WIDTH: u8 = 6;

#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn new_line<W>(module: &mut Module<W>) {
    let y = (module.pointer.y / BAND + 1) * BAND;
    module.pointer = Point::new(0, if y < HEIGHT { y } else { 0 });
    module.needs_sync = true;
}

/// Goes on to the next row if the present row has no room for another cell, and returns `Wrapped` if it did.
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

/// Whether this step has already opened a string.
/// The queue can hold nothing else here, as a step goes on to a second character only within a string.
fn is_in_string<W>(cx: &Cx<W>) -> bool {
    !cx.queue.is_empty()
}

impl<W: Wiring> Printer for Module<W> {
    fn text_size(&self) -> TextSize {
        Panel84x48::CELLS
    }

    fn is_in_font(symbol: Symbol) -> bool {
        symbol != Symbol::DEGREE
    }

    fn clear(cx: &mut Cx<W>) {
        send(cx, Instruction::Clear);
        (cx.module.pointer, cx.module.needs_sync) = (Point::ORIGIN, false);
    }

    /// A string's length is sent before its characters, so the whole string is built in the queue in one step.
    fn put(cx: &mut Cx<W>, cell: Cell) -> Placement {
        if cell.symbol == Symbol::DEGREE {
            return Self::put_glyph(cx, &Glyph::DEGREE, cell);
        }
        if !is_in_string(cx) {
            wrap(&mut cx.module);
            locate(cx, cx.module.pointer);
            send(cx, Instruction::EmptyString);
            cx.module.string_length = 0;
        } else if cx.module.needs_sync {
            return Placement::Again;
        }
        cx.queue.lengthen(cx.module.string_length).byte(cell.symbol.0);
        cx.module.string_length += 1;
        if advance(&mut cx.module) == Placement::Placed {
            Placement::Extendable
        } else {
            Placement::Wrapped
        }
    }

    /// A glyph goes as a bitmap of the whole cell.
    fn put_glyph(cx: &mut Cx<W>, glyph: &Glyph, _: Cell) -> Placement {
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

    fn new_line(cx: &mut Cx<W>) {
        new_line(&mut cx.module);
    }

    fn cursor(&self) -> Point {
        self.pointer
    }

    fn return_to(&mut self, cursor: Point) {
        (self.pointer, self.needs_sync) = (cursor, true);
    }

    fn column(&self) -> u8 {
        divide(self.pointer.x, CELL_WIDTH)
    }

    fn cursor_at(&self, cell: Point) -> Point {
        Point::new(byte_product(cell.x, CELL_WIDTH), cell.y * BAND)
    }
}

impl<W: Wiring> Updater for Module<W> {
    fn text_costs(cx: &Cx<W>) -> TextCosts {
        let byte = cx.link.byte_time().mean();
        TextCosts {
            character: byte,
            opening: byte.few_times(if is_in_string(cx) { 0 } else { 2 }),
            jump: byte.few_times(5),
            clear: cx.module.timing.clear + byte.times(1),
            wraps: false,
        }
    }

    fn module_cell(&self) -> Option<Point> {
        let cell = Point::new(self.column(), self.pointer.y / BAND);
        self.points_at(self.cursor_at(cell)).then_some(cell)
    }
}
