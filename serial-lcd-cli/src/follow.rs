//! `follow`: keeping the screen up to date with standard input.

use std::time::{Duration, Instant};

use anyhow::Result;
use serial_lcd_common::api::TextDisplay;

use crate::input::stream::{Backlog, FORM_FEED, Stream};
use crate::output::LiveView;
use crate::session::Session;
use crate::setup::Setup;
use crate::signal;

/// Once there has been a form feed, part of a screen waits this long for the rest. Shown at once, it would blank
/// the rows below it for a moment.
const PATIENCE: Duration = Duration::from_millis(250);

pub fn run<D>(lcd: &mut D, setup: &Setup, session: &mut Session) -> Result<()>
where
    D: TextDisplay<Error: std::error::Error + Send + Sync + 'static>,
{
    let is_simulated = session.sim().is_some();
    let stream =
        Stream::of_standard_input(if is_simulated { Backlog::Kept } else { Backlog::Skipped });
    let mut view = LiveView::new(session.sim(), setup.module.has_cells);
    // Whether the last screen was ended, and whether any was.
    let (mut is_ended, mut has_screens) = (false, false);
    // When the text that is not yet shown has to be, and whether any is in a screen that is not ended.
    let (mut due, mut is_open) = (None, false);
    signal::allow();
    while let Some(text) = stream.next(due)? {
        let mut ends_left = text.matches(FORM_FEED).count();
        for part in text.split_inclusive(FORM_FEED) {
            stream.check()?;
            if is_ended {
                lcd.clear()?;
            }
            lcd.print(part.trim_end_matches(FORM_FEED))?;
            is_ended = part.ends_with(FORM_FEED);
            (has_screens, is_open) = (has_screens || is_ended, !is_ended);
            ends_left -= usize::from(is_ended);
            if is_ended && (is_simulated || ends_left == 0) {
                lcd.flush()?;
                session.end_frame()?;
                view.redraw()?;
                due = None;
            } else if due.is_none() {
                due = Some(Instant::now() + if has_screens { PATIENCE } else { Duration::ZERO });
            }
        }
        if due.take_if(|due| *due <= Instant::now()).is_some() {
            lcd.flush()?;
            session.limit_trace()?;
            view.redraw()?;
        }
        signal::allow();
    }
    lcd.flush()?;
    if is_open {
        session.end_frame()?;
    }
    view.erase()
}
