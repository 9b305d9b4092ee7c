//! One run of a job, on the simulator or on a real port.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write as _};
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serial_lcd_common::api::SerialPort;
use serial_lcd_sim::Sim;

use crate::input::limit::MOST_TRACE_LINES;
use crate::port::Port;
use crate::{output, signal};

/// The lines at the top of a trace.
const TRACE_COMMENTS: usize = 2;

#[derive(Debug)]
pub struct Session {
    pub port: Port,
    /// Each test card's words and picture: gathered on the simulator, and shown in turn on a real port.
    pub cards: Vec<String>,
    hold_millis: u32,
    keeps_trace: bool,
    frames: usize,
}

impl Session {
    pub fn simulated(sim: Sim, keeps_trace: bool, hold_millis: u32) -> Self {
        let port = Port::Simulated { sim, sent: Rc::default() };
        Self { port, cards: Vec::new(), hold_millis, keeps_trace, frames: 0 }
    }

    /// With a progress bar, if given how many `bytes` there are to send.
    pub fn real(
        serial: SerialPort,
        cards: Vec<String>,
        bytes: Option<usize>,
        hold_millis: u32,
    ) -> Self {
        let progress = match (bytes, ProgressStyle::with_template("{wide_bar} {pos}/{len} bytes")) {
            (Some(bytes), Ok(style)) => ProgressBar::new(bytes as u64)
                .with_style(style)
                .with_finish(ProgressFinish::AndLeave),
            _ => ProgressBar::hidden(),
        };
        let port = Port::Real {
            serial: Rc::new(RefCell::new(serial)),
            opened: Instant::now(),
            progress,
            is_interruptible: Rc::default(),
        };
        Self { port, cards, hold_millis, keeps_trace: false, frames: 0 }
    }

    pub fn sim(&self) -> Option<&Sim> {
        if let Port::Simulated { sim, .. } = &self.port { Some(sim) } else { None }
    }

    /// A picture or a screen of text has been flushed.
    pub fn end_frame(&mut self) -> Result<()> {
        if let Some(sim) = self.sim() {
            sim.mark_frame();
            self.frames += 1;
        }
        self.limit_trace()
    }

    /// The simulator keeps every byte. This has it forget them, or fails if they are wanted and are too many.
    pub fn limit_trace(&self) -> Result<()> {
        match self.sim() {
            Some(_) if self.keeps_trace => ensure!(
                self.port.sent() + self.frames + TRACE_COMMENTS <= MOST_TRACE_LINES,
                "cannot keep the trace: it is over the limit of {MOST_TRACE_LINES} lines"
            ),
            Some(sim) => _ = sim.take_bytes(),
            None => {}
        }
        Ok(())
    }

    /// Leaves a screen that was flushed up until `time`. A signal ends the program here.
    pub fn rest_until(&self, time: Duration) {
        signal::allow();
        self.port.wait_until(time);
    }

    /// The same for the time of `--hold`, or for `otherwise` if there is none.
    pub fn hold(&self, otherwise: Duration) {
        let time =
            Some(Duration::from_millis(self.hold_millis.into())).filter(|time| !time.is_zero());
        self.rest_until(self.port.now() + time.unwrap_or(otherwise));
    }

    /// A test card has been flushed; `words` say what to look for.
    pub fn end_card(&mut self, words: &str, has_cells: bool) -> Result<()> {
        if let Some(sim) = self.sim() {
            self.cards.push(format!(
                "Card {}: {words}\n{}\n",
                self.cards.len() + 1,
                output::art(sim, has_cells)
            ));
            return Ok(());
        }
        signal::allow();
        writeln!(io::stdout(), "{}", self.cards.remove(0))?;
        if io::stdin().is_terminal() {
            writeln!(io::stdout(), "Press Enter to go on.")?;
            io::stdin().read_line(&mut String::new())?;
        } else {
            self.hold(Duration::ZERO);
        }
        Ok(())
    }
}
