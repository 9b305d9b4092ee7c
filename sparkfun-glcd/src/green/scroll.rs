//! Letting the firmware move a log up, where that is quicker than sending its rows again.

use serial_lcd_common::kit::StoredCell;

use super::modes::Font;
use super::protocol::Instruction;
use super::state::{Cx, send};
use super::timing::is_small;
use crate::config::Panel;

/// On the large panel, scrolling by a row takes as long as this many characters.
const SCROLL_COST: u16 = 18;
/// On the large panel, a clear takes as long as this many characters.
const CLEAR_COST: u16 = 11;

/// How many of `cells` would have to be sent if the screen showed the `shown` bytes of `screen`, and then blanks.
fn changes(cells: &[StoredCell], screen: &[StoredCell]) -> u16 {
    let shown = screen.iter().map(|cell| cell.shown).chain(core::iter::repeat(StoredCell::SPACE));
    cells.iter().zip(shown).filter(|(cell, shown)| cell.wanted != *shown).count() as u16
}

/// Whether scrolling by some rows beats both patching and clearing.
fn pays(cells: &[StoredCell], columns: usize) -> bool {
    let to_beat = changes(cells, cells).min(CLEAR_COST + changes(cells, &[]));
    let (mut screen, mut scrolling) = (cells, SCROLL_COST);
    while scrolling < to_beat
        && let Some(rest) = screen.get(columns..)
    {
        if scrolling + changes(cells, rest) < to_beat {
            return true;
        }
        (screen, scrolling) = (rest, scrolling + SCROLL_COST);
    }
    false
}

/// Scrolls by one row if that makes the flush quicker, and returns whether it did.
pub fn scroll_if_it_pays<S: Panel, W>(cx: &mut Cx<S, W>, cells: &mut [StoredCell]) -> bool {
    // The small panel prints a screenful about as quickly as it scrolls. A scroll is by 8 pixels, even in the small font.
    let can_scroll = !is_small::<S>() && cx.module.scrolls && cx.module.font == Font::Normal;
    // What `resume` kept has to stay where it is, and a cell with an entry of the glyph tables may
    // not record what is shown.
    let is_fixed =
        |cell: &StoredCell| cell.shown == StoredCell::UNTOUCHED.shown || cell.has_entry();
    let columns = S::CELLS.columns.into();
    if !can_scroll || cells.iter().any(is_fixed) || !pays(cells, columns) {
        return false;
    }
    for index in 0..cells.len() {
        let shown = cells.get(index + columns).map_or(StoredCell::SPACE, |cell| cell.shown);
        cells.get_mut(index).into_iter().for_each(|cell| cell.shown = shown);
    }
    send(cx, Instruction::Scroll);
    cx.module.highlighted.scroll();
    cx.module.needs_sync = true;
    true
}
