//! How characters and changes of font are sent.
//! The driver places every row itself, so the firmware scrolls only when the driver asks it to.

use serial_lcd_common::kit::{Glyph, Ink, Placement, Point, Step, Stroke, Symbol};

use super::formulas::glyph_bitblt_time;
use super::modes::{Font, Mode};
use super::protocol::Instruction;
use super::state::{Cx, Module, draw_block, send};
use crate::config::Panel;

#[cfg_attr(target_pointer_width = "16", inline(never))]
pub fn new_line<S: Panel, W>(module: &mut Module<S, W>) {
    let (height, y) = (module.font.cell().y, module.cursor.y + module.font.cell().y);
    (module.cursor, module.needs_sync) =
        (Point::new(0, if y + height > S::HEIGHT { 0 } else { y }), true);
}

/// The pixels that a character at `corner` rewrites: its cell without the gap column.
pub fn glyph_area(corner: Point, font: Font) -> Stroke {
    Stroke::block(corner, Point::new(corner.x + font.cell().x - 2, corner.y + font.cell().y - 1))
}

/// The glyph for `|` or the degree sign. The font shows `|` as an arrow and has no degree sign, so the driver draws both.
#[inline(always)]
pub fn glyph_of(symbol: Symbol, font: Font) -> Glyph {
    // Constants of the array's type would be copied from an AVR's RAM.
    let [a, b, c, d, e] = Glyph::DEGREE.columns;
    let columns = match (symbol, font) {
        (Symbol::DEGREE, Font::Normal) => [a, b, c, d, e],
        (Symbol::DEGREE, Font::Small) => [0x07, 0x05, 0x07, 0, 0],
        (_, Font::Normal) => [0, 0, 0x7F, 0, 0],
        (_, Font::Small) => [0, 0x1F, 0, 0, 0],
    };
    Glyph { columns }
}

/// Sends `glyph` as a bitmap.
/// A glyph has five columns, so the caller adds the normal font's gap column if `area` includes that column.
#[inline(always)]
pub fn send_glyph<S: Panel, W>(cx: &mut Cx<S, W>, glyph: Glyph, area: Stroke, mode: Mode) {
    let time = cx.module.timing.drawing(glyph_bitblt_time::<S>(area));
    let mut columns = glyph.columns.iter().copied();
    send(cx, Instruction::Bitblt(area, mode)).takes(time).feed(|| columns.next());
    cx.module.needs_sync = true;
}

pub fn is_in_font(symbol: Symbol) -> bool {
    !matches!(symbol, Symbol(b'|') | Symbol::DEGREE)
}

pub fn send_character<S: Panel, W>(cx: &mut Cx<S, W>, symbol: Symbol) {
    let (at, font) = (cx.module.cursor, cx.module.font);
    if core::mem::take(&mut cx.module.needs_sync) {
        // The locate adds no time. It takes no longer than clearing the previous gap column, which the firmware then skips.
        send(cx, Instruction::Locate(at));
    }
    send(cx, Instruction::Character { code: symbol.0, font, y: at.y });
    let last_safe_x = S::WIDTH - Font::Normal.cell().x - Font::Small.cell().x;
    cx.module.cursor_overhangs |= font == Font::Small && at.x > last_safe_x;
}

/// Takes the firmware's cursor away from the last column of the small font.
///
/// A later start prints blanks at that cursor, perhaps in the normal font, and the firmware does not clip them.
pub fn park_cursor<S: Panel, W>(cx: &mut Cx<S, W>) -> Step {
    if !core::mem::take(&mut cx.module.cursor_overhangs) {
        return Step::DONE;
    }
    send(cx, Instruction::Locate(Point::ORIGIN));
    cx.module.needs_sync = true;
    Step::More
}

/// Moves the cursor past the cell that was just sent.
pub fn advance<S: Panel, W>(module: &mut Module<S, W>) -> Placement {
    let width = module.font.cell().x;
    module.cursor.x += width;
    if module.cursor.x + width <= S::WIDTH {
        return Placement::Placed;
    }
    new_line(module);
    Placement::Wrapped
}

/// Shows `symbol` at the cursor. `inverse` is ignored until an `Inverse` command has been applied to the module.
pub fn put<S: Panel, W>(cx: &mut Cx<S, W>, symbol: Symbol, inverse: bool) -> Placement {
    if let Some(paint_cell) = cx.module.paint_cell {
        return paint_cell(cx, Some(symbol), inverse);
    }
    if is_in_font(symbol) {
        send_character(cx, symbol);
    } else {
        let (corner, font) = (cx.module.cursor, cx.module.font);
        send_glyph(cx, glyph_of(symbol, font), glyph_area(corner, font), Mode::Copy);
    }
    advance(&mut cx.module)
}

pub fn backspace<S: Panel, W>(cx: &mut Cx<S, W>) {
    let Some(x) = cx.module.cursor.x.checked_sub(cx.module.font.cell().x) else { return };
    (cx.module.cursor.x, cx.module.needs_sync) = (x, true);
    match cx.module.paint_cell {
        Some(paint_cell) => _ = paint_cell(cx, None, cx.module.inverse),
        None => draw_block(cx, glyph_area(cx.module.cursor, cx.module.font), Ink::Off),
    }
}

pub fn set_font<S: Panel, W>(cx: &mut Cx<S, W>, font: Font) {
    send(cx, Instruction::Font(font));
    change_font(&mut cx.module, font);
}

/// Lays out the next text in `font`, and moves the cursor on to the next row if a cell of `font` does
/// not fit at the cursor.
pub fn change_font<S: Panel, W>(module: &mut Module<S, W>, font: Font) {
    (module.font, module.needs_sync) = (font, true);
    if module.cursor.x + font.cell().x > S::WIDTH || module.cursor.y + font.cell().y > S::HEIGHT {
        new_line(module);
    }
}
