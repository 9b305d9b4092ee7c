//! `text`: printing once, and cutting the text to the rows that fit.

use anyhow::Result;
use serial_lcd_common::api::{TextBuffer, TextSize};

use crate::job::Cell;
use crate::port::{Drivable, Lcd};
use crate::session::Session;

/// Where in `text` each row that it takes begins. The driver's own rules decide, in a buffer that is never sent.
fn row_starts<M: Drivable>(scratch: &mut Lcd<M, TextBuffer<M::Grid>>, text: &str) -> Vec<usize> {
    let mut starts = vec![0];
    for (index, character) in text.char_indices() {
        let (before, end) = (scratch.buffer().cursor(), index + character.len_utf8());
        scratch.print(&text[index..end]);
        let after = scratch.buffer().cursor();
        if after.1 != before.1 {
            starts.push(end);
        } else if let Some(start) =
            starts.last_mut().filter(|start| **start == index && after == before)
        {
            // The new line after a full row, or the second half of CR LF, belongs to the row before.
            *start = end;
        }
    }
    starts.retain(|start| *start < text.len());
    starts
}

pub fn run<M: Drivable>(
    lcd: Lcd<M>,
    text: &str,
    at: Option<Cell>,
    session: &Session,
) -> Result<()> {
    let (Cell { column, row }, TextSize { rows, .. }) =
        (at.unwrap_or(Cell { column: 0, row: 0 }), lcd.size_in_cells());
    let mut scratch = lcd.into_buffered_with(TextBuffer::new());
    scratch.set_cursor(column, row)?;
    let starts = row_starts(&mut scratch, text.trim_end_matches(['\r', '\n']));
    let (mut lcd, room) = (scratch.into_unbuffered(), usize::from(rows - row));
    let skipped = starts.len().saturating_sub(room);
    // A real run is simulated first, and has had its warning then.
    if skipped > 0 && session.sim().is_some() {
        eprintln!(
            "warning: the text takes {} rows and there is room for {room}, so only its end is shown",
            starts.len()
        );
    }
    if at.is_some() {
        lcd.set_cursor(if skipped > 0 { 0 } else { column }, row)?;
    }
    lcd.print(if skipped > 0 { &text[starts[skipped]..] } else { text })?;
    Ok(lcd.flush()?)
}
