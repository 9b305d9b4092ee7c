//! How characters and moves of the text cursor are sent.

use serial_lcd_common::kit::{Ink, Placement, Point, Step, Stroke, Symbol};

use crate::config::Panel;
use crate::protocol::{BACKSLASH, Instruction};
use crate::state::{CellShape, Cursor, Cx, draw, send};

pub const CELL_WIDTH: u8 = 6;
pub const CELL_HEIGHT: u8 = 8;

pub fn locate<S: Panel>(cx: &mut Cx<S>, at: Point) {
    send(cx, Instruction::Locate(at));
    let cursor = &mut cx.module.cursor;
    (cursor.at, cursor.origin, cursor.needs_sync) = (at, at, false);
}

/// Moves to the next row, and returns whether a CR or a wrap takes the firmware there too.
#[cfg_attr(target_pointer_width = "16", inline(never))]
fn next_row<S: Panel>(cx: &mut Cx<S>) -> bool {
    let is_2009 = cx.module.is_2009();
    let cursor = &mut cx.module.cursor;
    let y = cursor.at.y + CELL_HEIGHT;
    cursor.at = Point::new(0, if y > S::HEIGHT - CELL_HEIGHT { 0 } else { y });
    cursor.needs_sync |= cursor.origin != Point::ORIGIN || is_2009;
    !cursor.needs_sync
}

pub fn new_line<S: Panel>(cx: &mut Cx<S>) {
    if next_row(cx) {
        send(cx, Instruction::CarriageReturn);
    }
}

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

/// The symbol of the font's own glyph at `code`.
pub fn raw_symbol(code: u8) -> Symbol {
    if matches!(code, b'\\' | b']') { Symbol::raw(code) } else { Symbol(code) }
}

/// `|` opens a command and the font has no `]` or degree sign, so each goes as a space with lines drawn over it.
pub fn put<S: Panel>(cx: &mut Cx<S>, symbol: Symbol) -> Placement {
    let (code, line) = match symbol {
        Symbol(b'|') => (b' ', Some(CellShape::Upright)),
        Symbol(b']') => (b' ', Some(CellShape::BracketTop)),
        Symbol::DEGREE => (b' ', Some(CellShape::Degree)),
        Symbol::BACKSLASH => (BACKSLASH, None),
        _ => (symbol.code(), None),
    };
    let cell = cx.module.cursor.at;
    let put = put_code(cx, code);
    if put != Placement::Again {
        (cx.module.cursor.drawing, cx.module.cursor.drawn_cell) = (line, cell);
    }
    put
}

/// Queues the next line of a drawn character.
pub fn follow_up<S: Panel>(cx: &mut Cx<S>) -> Step {
    let Cursor { drawing: Some(line), drawn_cell: cell, .. } = cx.module.cursor else {
        return Step::DONE;
    };
    // A `match` here would become a table, which an AVR keeps in RAM.
    let (is_box, is_upright) = (line == CellShape::Degree, line == CellShape::Upright);
    let (left, top) =
        (1 + u8::from(is_upright), if line == CellShape::BracketBottom { 6 } else { 0 });
    let bottom = if is_upright { 6 } else { top + 2 * u8::from(is_box) };
    cx.module.cursor.drawing = match line {
        CellShape::BracketTop => Some(CellShape::BracketBottom),
        CellShape::BracketBottom => Some(CellShape::Upright),
        _ => None,
    };
    let from = Point::new(cell.x + left, cell.y + top);
    let to = Point::new(cell.x + 2 + u8::from(is_box), cell.y + bottom);
    send(cx, Instruction::InCell { is_box, from, to });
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
