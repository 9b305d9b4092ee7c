//! How characters are sent. The driver places every row itself, so nothing scrolls unless it asks for that.

use serial_lcd_common::kit::{Ink, Placement, Point, Stroke, Symbol};

use super::formulas::glyph_bitblt_time;
use super::modes::{Font, Mode};
use super::protocol::Instruction;
use super::state::{Cx, Module, draw_block, send};
use crate::config::Panel;

pub fn new_line<S: Panel, W>(module: &mut Module<S, W>) {
    let (height, y) = (module.font.cell().y, module.cursor.y + module.font.cell().y);
    (module.cursor, module.needs_sync) =
        (Point::new(0, if y + height > S::HEIGHT { 0 } else { y }), true);
}

/// The pixels that a character at `corner` rewrites: its cell without the gap column.
fn glyph_area(corner: Point, font: Font) -> Stroke {
    Stroke::block(corner, Point::new(corner.x + font.cell().x - 2, corner.y + font.cell().y - 1))
}

/// The font shows `|` as an arrow and has no degree sign, so each goes as a bitmap.
fn draw_symbol<S: Panel, W>(cx: &mut Cx<S, W>, symbol: Symbol) {
    let columns = match (symbol, cx.module.font) {
        (Symbol::DEGREE, Font::Normal) => symbol.columns(),
        (Symbol::DEGREE, Font::Small) => [0x07, 0x05, 0x07, 0, 0],
        (_, Font::Normal) => [0, 0, 0x7F, 0, 0],
        (_, Font::Small) => [0, 0x1F, 0, 0, 0],
    };
    let area = glyph_area(cx.module.cursor, cx.module.font);
    let time = cx.module.timing.drawing(glyph_bitblt_time::<S>(area));
    let link = send(cx, Instruction::Bitblt(area, Mode::Copy)).takes(time);
    link.feed(&mut &columns[..], |pixels| pixels);
    cx.module.needs_sync = true;
}

pub fn is_in_font(symbol: Symbol) -> bool {
    !matches!(symbol, Symbol(b'|') | Symbol::DEGREE)
}

pub fn put<S: Panel, W>(cx: &mut Cx<S, W>, symbol: Symbol) -> Placement {
    let (at, font) = (cx.module.cursor, cx.module.font);
    if is_in_font(symbol) {
        if core::mem::take(&mut cx.module.needs_sync) {
            // This takes no longer than the gap column, which the firmware then does not clear.
            send(cx, Instruction::Locate(at));
        }
        send(cx, Instruction::Character { code: symbol.0, font, y: at.y });
    } else {
        draw_symbol(cx, symbol);
    }
    cx.module.cursor.x += font.cell().x;
    if cx.module.cursor.x + font.cell().x <= S::WIDTH {
        return Placement::Placed;
    }
    new_line(&mut cx.module);
    Placement::Wrapped
}

/// The firmware scrolls by 8 pixels in either font, which is a row only in the normal one.
pub fn scroll_if<S: Panel, W>(cx: &mut Cx<S, W>, pays: impl FnOnce() -> bool) -> bool {
    let scrolls = cx.module.scrolls && cx.module.font == Font::Normal && pays();
    if scrolls {
        send(cx, Instruction::Scroll);
        cx.module.needs_sync = true;
    }
    scrolls
}

pub fn backspace<S: Panel, W>(cx: &mut Cx<S, W>) {
    let Some(x) = cx.module.cursor.x.checked_sub(cx.module.font.cell().x) else { return };
    (cx.module.cursor.x, cx.module.needs_sync) = (x, true);
    draw_block(cx, glyph_area(cx.module.cursor, cx.module.font), Ink::Off);
}

pub fn set_font<S: Panel, W>(cx: &mut Cx<S, W>, font: Font) {
    send(cx, Instruction::Font(font));
    change_font(&mut cx.module, font);
}

/// Lays out the next text in `font`, and moves the cursor on to the next row if such a cell does not fit where it is.
pub fn change_font<S: Panel, W>(module: &mut Module<S, W>, font: Font) {
    (module.font, module.needs_sync) = (font, true);
    if module.cursor.x + font.cell().x > S::WIDTH || module.cursor.y + font.cell().y > S::HEIGHT {
        new_line(module);
    }
}
