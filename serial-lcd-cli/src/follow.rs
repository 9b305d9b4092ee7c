//! `follow`: keeping the screen up to date with standard input.

use std::time::{Duration, Instant};

use anyhow::Result;
use serial_lcd_common::api::Error;

use crate::display::{Display, Styles};
use crate::input::stream::{Arrival, Backlog, Stream};
use crate::job::{Follow, Service};
use crate::output::LiveView;
use crate::page::emulator::Emulator;
use crate::page::layout::{Area, Cell};
use crate::page::terminal::{Page, Progress, Terminal};
use crate::page::view::{STEP_TIME, View};
use crate::session::Session;
use crate::setup::Setup;
use crate::{message, signal};

/// Once there have been screens, part of one waits this long for the rest. Shown at once, it would blank
/// the rows below it for a moment.
const PATIENCE: Duration = Duration::from_millis(250);
/// How often it looks for a signal, and for a port that has gone.
const LOOK_EVERY: Duration = Duration::from_millis(100);

struct Follower<'a, M: Styles> {
    display: Display<M>,
    view: View,
    live: LiveView,
    session: &'a mut Session,
    service: Service,
    /// Whether a module that can answer did not, at the last refresh. It gets nothing until the next.
    is_silent: bool,
}

fn is_due(time: Option<Instant>) -> bool {
    time.is_some_and(|time| time <= Instant::now())
}

impl<M: Styles> Follower<'_, M> {
    fn draw(&mut self) -> Result<()> {
        if !self.is_silent {
            self.display.show(&self.view.cells(false))?;
        }
        self.session.limit_trace()?;
        self.live.redraw()
    }

    fn show(&mut self, page: &Page) -> Result<()> {
        if page.is_whole {
            self.display.take_over();
        }
        self.view.set(&page.lines);
        self.draw()?;
        if page.progress == Progress::Ended { self.session.end_frame() } else { Ok(()) }
    }

    fn refresh(&mut self) -> Result<()> {
        match self.display.restore() {
            Err(error @ (Error::Timeout | Error::Noise)) => {
                if !std::mem::replace(&mut self.is_silent, true) {
                    message::warn(format!("{error}; trying again at each refresh"));
                }
                Ok(())
            }
            restored => {
                restored?;
                self.is_silent = false;
                self.draw()
            }
        }
    }

    /// Runs until the input ends or a signal comes.
    fn follow(&mut self, stream: &Stream) -> Result<()> {
        // Each time counts from the end of the last refresh, which can take longer than the time between two.
        let period = self.service.refresh;
        let next_refresh = || period.map(|period| Instant::now() + period);
        let (mut partial, mut partial_due, mut step_due, mut refresh_due) =
            (None, None, None, next_refresh());
        while !signal::is_pending() {
            let times = [partial_due, step_due, refresh_due].into_iter().flatten();
            let left = times.map(|time: Instant| time.saturating_duration_since(Instant::now()));
            match stream.next(left.fold(LOOK_EVERY, Duration::min))? {
                Arrival::Page(page) if page.progress == Progress::Partial => {
                    partial = Some(page);
                    partial_due.get_or_insert(Instant::now() + PATIENCE);
                }
                Arrival::Page(page) => {
                    (partial, partial_due) = (None, None);
                    self.show(&page)?;
                }
                Arrival::Nothing => {}
                Arrival::End if self.is_silent => break,
                Arrival::End => {
                    return self.display.finish_round(&mut self.view, false, self.session);
                }
            }
            if let Some(page) = partial.take_if(|_| is_due(partial_due)) {
                partial_due = None;
                self.show(&page)?;
            }
            if is_due(step_due) {
                step_due = Some(Instant::now() + STEP_TIME);
                self.view.step(false);
                self.draw()?;
            }
            step_due =
                self.view.is_moving().then(|| step_due.unwrap_or(Instant::now() + STEP_TIME));
            if is_due(refresh_due) {
                self.refresh()?;
                refresh_due = next_refresh();
            }
            if self.service.reconnect {
                self.session.port.check()?;
            }
        }
        Ok(())
    }
}

pub fn run<M: Styles>(
    display: Display<M>,
    job: &Follow,
    setup: &Setup,
    session: &mut Session,
) -> Result<()> {
    let (size, overflow) = (display.size(), job.style.overflow.unwrap_or_default());
    let backlog = if job.has_port { Backlog::Skipped } else { Backlog::Kept };
    let stream = job.input.get_or_init(|| {
        Stream::of_standard_input(
            Terminal::new(Emulator::new(size, overflow, job.dialect), M::SHOWS_INVERSE),
            backlog,
        )
    });
    if job.has_port && session.sim().is_some() {
        return Ok(());
    }
    signal::defer();
    stream.repeat();
    let mut follower = Follower {
        display,
        view: View::new(
            Area { corner: Cell::default(), size, indent: 0 },
            overflow,
            job.style.align,
        ),
        live: LiveView::new(session.sim(), setup.module.has_cells),
        session,
        service: job.service,
        is_silent: false,
    };
    let mut result = follower.follow(stream);
    if job.service.clear_on_exit && !follower.is_silent {
        result = result.and(follower.display.clear().map_err(Into::into));
        follower.session.end_frame()?;
    }
    result.and(follower.live.erase())
}
