//! `text`: printing once.

use anyhow::{Result, ensure};
use serial_lcd_common::api::TextSize;

use crate::display::{Display, Styles};
use crate::job::Text;
use crate::message;
use crate::page::layout::{Area, Cell, LONGEST_LINE, Overflow};
use crate::page::line::{lines, trim_end};
use crate::page::view::View;
use crate::session::Session;

/// With no width, the rows after the first start at the left edge.
fn area(at: Cell, width: Option<u8>, screen: TextSize) -> Result<Area> {
    for (name, place, count) in
        [("column", at.column, screen.columns), ("row", at.row, screen.rows)]
    {
        ensure!(place < count, "{name} {place} is outside 0..={}", count - 1);
    }
    let (room, size) =
        (screen.columns - at.column, TextSize { rows: screen.rows - at.row, ..screen });
    let Some(columns) = width else {
        return Ok(Area { corner: Cell { column: 0, ..at }, size, indent: at.column });
    };
    ensure!(
        columns <= room,
        "--width {columns} is too wide: there are {room} cells from column {}",
        at.column
    );
    Ok(Area { corner: at, size: TextSize { columns, ..size }, indent: 0 })
}

pub fn run<M: Styles>(mut display: Display<M>, job: &Text, session: &mut Session) -> Result<()> {
    let (area, pads) = (area(job.at, job.width, display.size())?, job.width.is_some());
    // A reading that wrapped would write over the one below it.
    let overflow = job.style.overflow.unwrap_or(if pads { Overflow::Cut } else { Overflow::Wrap });
    let wraps_at = if overflow == Overflow::Wrap { area.size.columns.into() } else { usize::MAX };
    let lines = lines(&job.text, area.indent.into(), wraps_at);
    let mut view = View::new(area, overflow, job.style.align);
    let (needed, room) = (view.set(&lines), area.size.rows);
    // A real run is simulated first, and has had its warnings then.
    if session.sim().is_some() {
        if needed > room.into() {
            message::warn(format!(
                "the text takes {needed} rows and there is room for {room}, so only its end is shown"
            ));
        }
        let most = match (job.style.overflow, job.width) {
            (Some(Overflow::Scroll), _) => LONGEST_LINE.into(),
            (None, Some(width)) => width.into(),
            _ => usize::MAX,
        };
        if let Some(length) =
            lines.iter().map(|line| trim_end(line).len()).find(|length| *length > most)
        {
            message::warn(format!(
                "a line takes {length} cells and there is room for {most}, so it is cut"
            ));
        }
    }
    display.show(&view.cells(pads))?;
    display.finish_round(&mut view, pads, session)
}
