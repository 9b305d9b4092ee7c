//! How characters and moves of the text cursor are sent, and what they cost a text buffer.

use serial_lcd_common::kit::{
    Brief, Cell, Glyph, Ink, Placement, Point, Printer, Step, Stroke, Symbol, TextCosts, TextSize,
    Updater, byte_product, divide,
};

use crate::config::Panel;
use crate::protocol::{BACKSLASH, Instruction};
use crate::state::{Cx, Module, draw, send};

pub const CELL_WIDTH: u8 = 6;
pub const CELL_HEIGHT: u8 = 8;

pub fn locate<S: Panel>(cx: &mut Cx<S>, at: Point) {
    send(cx, Instruction::Locate(at));
    let cursor = &mut cx.module.cursor;
    (cursor.at, cursor.origin, cursor.needs_sync) = (at, at, false);
}

/// Moves the driver's cursor to the next row, and returns whether a CR or a wrap takes the firmware's cursor there too.
#[cfg_attr(target_pointer_width = "16", inline(never))]
fn next_row<S: Panel>(cx: &mut Cx<S>) -> bool {
    let is_2009 = cx.module.is_2009();
    let cursor = &mut cx.module.cursor;
    let y = cursor.at.y + CELL_HEIGHT;
    cursor.at = Point::new(0, if y > S::HEIGHT - CELL_HEIGHT { 0 } else { y });
    cursor.needs_sync |= cursor.origin != Point::ORIGIN || is_2009;
    !cursor.needs_sync
}

/// The symbol of the font's own glyph at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if matches!(code, b'\\' | b']') { Symbol::raw(code) } else { Symbol(code) }
}

/// Sends a code of the font, once the firmware's cursor is in place.
fn put_code<S: Panel>(cx: &mut Cx<S>, code: u8) -> Placement {
    if cx.module.cursor.needs_sync {
        locate(cx, cx.module.cursor.at);
        return Placement::Again;
    }

    send(cx, Instruction::Character(code));
    cx.module.cursor.at.x += CELL_WIDTH;
    if cx.module.cursor.at.x < S::WIDTH - CELL_WIDTH {
        return Placement::Placed;
    }
    next_row(cx);
    Placement::Wrapped
}

/// Queues the next run of a glyph's pixels.
pub fn follow_up<S: Panel>(cx: &mut Cx<S>) -> Step {
    let Some((top, length)) = cx.module.drawing.next(0) else { return Step::DONE };
    let cell = cx.module.drawn_cell;
    let top = Point::new(cell.x.wrapping_add(top.x), cell.y.wrapping_add(top.y));
    send(cx, Instruction::Upright { top, length });
    Step::More
}

pub fn backspace<S: Panel>(cx: &mut Cx<S>) {
    // The firmware's own backspace clears five columns, or on the 2009 firmware all six.
    let last_column = 4 + u8::from(cx.module.is_2009());
    let cursor = &mut cx.module.cursor;
    let Some(x) = cursor.at.x.checked_sub(CELL_WIDTH) else { return };
    cursor.at.x = x;
    // What the firmware does to the left of its origin is not known.
    cursor.needs_sync |= x < cursor.origin.x;
    if cursor.needs_sync {
        let cell =
            Stroke::block(cursor.at, Point::new(x + last_column, cursor.at.y + CELL_HEIGHT - 1));
        draw(cx, cell, Ink::Off);
    } else {
        send(cx, Instruction::Backspace);
    }
}

impl<S: Panel> Printer for Module<S> {
    fn text_size(&self) -> TextSize {
        S::CELLS
    }

    fn is_in_font(symbol: Symbol) -> bool {
        !matches!(symbol, Symbol(b'|' | b']') | Symbol::DEGREE)
    }

    fn clear(cx: &mut Cx<S>) {
        send(cx, Instruction::Clear);
        cx.module.cursor.cleared();
    }

    /// `|` opens a command and the font has no `]` or degree sign, so the driver draws those three as glyphs.
    fn put(cx: &mut Cx<S>, cell: Cell) -> Placement {
        let glyph = match cell.symbol {
            Symbol(b'|') => Glyph { columns: [0, 0, 0x7F, 0, 0] },
            Symbol(b']') => Glyph { columns: [0, 0x41, 0x7F, 0, 0] },
            Symbol::DEGREE => Glyph::DEGREE,
            Symbol::BACKSLASH => return put_code(cx, BACKSLASH),
            symbol => return put_code(cx, symbol.code()),
        };
        Self::put_glyph(cx, &glyph, cell)
    }

    fn put_glyph(cx: &mut Cx<S>, glyph: &Glyph, _: Cell) -> Placement {
        // A space blanks the cell, and `follow_up` then draws the glyph in it.
        if !cx.module.cursor.needs_sync {
            cx.module.drawing.begin(*glyph);
            cx.module.drawn_cell = cx.module.cursor.at;
        }
        put_code(cx, b' ')
    }

    fn new_line(cx: &mut Cx<S>) {
        if next_row(cx) {
            send(cx, Instruction::CarriageReturn);
        }
    }

    fn cursor(&self) -> Point {
        self.cursor.at
    }

    fn return_to(&mut self, cursor: Point) {
        (self.cursor.at, self.cursor.needs_sync) = (cursor, true);
    }

    fn column(&self) -> u8 {
        divide(self.cursor.at.x, CELL_WIDTH)
    }

    fn cursor_at(&self, cell: Point) -> Point {
        Point::new(byte_product(cell.x, CELL_WIDTH), cell.y * CELL_HEIGHT)
    }
}

impl<S: Panel> Updater for Module<S> {
    fn text_costs(cx: &Cx<S>) -> TextCosts {
        let byte = cx.link.byte_time().mean();
        TextCosts {
            character: Brief::of(cx.module.timing.character).max(byte),
            opening: Brief(0),
            jump: byte.few_times(if cx.module.is_2009() { 16 } else { 6 }),
            clear: cx.module.timing.clear,
            wraps: false,
        }
    }

    fn module_cell(&self) -> Option<Point> {
        let cell = Point::new(self.column(), self.cursor.at.y / CELL_HEIGHT);
        (!self.cursor.needs_sync && self.cursor.at == self.cursor_at(cell)).then_some(cell)
    }
}
