//! Light text on dark, and the glyphs of the user's tables.
//! Only a program that sends `Inverse`, or has glyph tables, links any of this file.
//!
//! The firmware paints a cell's gap column only as the next character follows, and then in that character's mode. So
//! the driver paints the gap of each cell itself, wherever the screen has or may have a highlight.

use serial_lcd_common::kit::{Glyph, Ink, Placement, Point, Stroke, Symbol};

use super::formulas::{SLOW_BYTE, column_time};
use super::modes::Mode;
use super::protocol::Instruction;
use super::state::{Cx, Module, Stripes, draw_block, send};
use super::text::{advance, glyph_area, glyph_of, is_in_font, send_character, send_glyph};
use crate::config::Panel;

/// The area to paint for the cell at the cursor, and the cell's gap column if the area includes it.
/// The gap column is included if it is to be dark, or may be dark now.
fn area_to_paint<S: Panel, W>(
    module: &mut Module<S, W>,
    inverse: bool,
) -> (Stroke, Option<Stroke>) {
    let glyph = glyph_area(module.cursor, module.font);
    let stripes = Stripes::of::<S>(glyph);
    if inverse {
        module.highlighted.0 |= stripes.0;
    }
    if module.highlighted.0 & stripes.0 == 0 {
        return (glyph, None);
    }
    let corner = Point::new(glyph.to.x + 1, glyph.to.y);
    let gap = Stroke::block(Point::new(corner.x, glyph.from.y), corner);
    (Stroke::block(glyph.from, corner), Some(gap))
}

fn text_mode(inverse: bool) -> Mode {
    if inverse { Mode::CopyInverted } else { Mode::Copy }
}

/// Shows a glyph at the cursor and moves on, whether or not the screen has any highlight.
pub fn paint_glyph<S: Panel, W>(cx: &mut Cx<S, W>, glyph: Glyph, inverse: bool) -> Placement {
    let (area, _) = area_to_paint(&mut cx.module, inverse);
    send_glyph(cx, glyph, area, text_mode(inverse));
    // A glyph has no byte for the gap column. If the area includes that column, the bitblt's blank filler paints it.
    if cx.queue.pad() {
        cx.queue.takes_longer(cx.module.timing.drawing(SLOW_BYTE.into()));
    }
    advance(&mut cx.module)
}

pub fn paint_cell<S: Panel, W>(
    cx: &mut Cx<S, W>,
    symbol: Option<Symbol>,
    inverse: bool,
) -> Placement {
    if let Some(symbol) = symbol.filter(|symbol| !is_in_font(*symbol)) {
        return paint_glyph(cx, glyph_of(symbol, cx.module.font), inverse);
    }
    let (area, gap) = area_to_paint(&mut cx.module, inverse);
    let background = if inverse { Ink::On } else { Ink::Off };
    let Some(symbol) = symbol else {
        draw_block(cx, area, background);
        return Placement::Placed;
    };
    if core::mem::replace(&mut cx.module.firmware_inverse, inverse) != inverse {
        send(cx, Instruction::TextMode(text_mode(inverse)));
        // Setting the cursor keeps the firmware from painting the last cell's gap in the new mode.
        cx.module.needs_sync = true;
        return Placement::Again;
    } else if let Some(gap) = gap {
        // The gap goes in the same step as its character, so that an abandoned call leaves no cell half painted.
        let gap_mode = Mode::of(background);
        send(cx, Instruction::Column(gap, gap_mode));
        send_character(cx, symbol);
        cx.queue.takes_longer(cx.module.timing.drawing(column_time::<S>(gap, gap_mode)));
    } else {
        send_character(cx, symbol);
    }
    advance(&mut cx.module)
}
