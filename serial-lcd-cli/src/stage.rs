//! Where a job is played: on the simulator or on a real port.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write as _};
use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Read, ReadReady, Write};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serial_lcd_common::api::Backlog;
use serial_lcd_sim::Sim;

use crate::args::{Args, Module};
use crate::output;
use crate::serial::Serial;

/// The drivers' port, and their delay too.
#[derive(Clone, Debug)]
pub enum Wire {
    Simulated(Sim),
    Real(Rc<RefCell<Serial>>),
}

/// The same call on either kind of port.
macro_rules! forward {
    ($wire:ident.$method:ident($($argument:expr)?)) => {
        match $wire {
            Wire::Simulated(sim) => sim.port().$method($($argument)?).map_err(io::Error::other),
            Wire::Real(serial) => serial.borrow_mut().$method($($argument)?),
        }
    };
}

impl ErrorType for Wire {
    type Error = io::Error;
}

impl Write for Wire {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        forward!(self.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        forward!(self.flush())
    }
}

impl Read for Wire {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        forward!(self.read(bytes))
    }
}

impl ReadReady for Wire {
    fn read_ready(&mut self) -> io::Result<bool> {
        forward!(self.read_ready())
    }
}

impl DelayNs for Wire {
    fn delay_ns(&mut self, ns: u32) {
        match self {
            Self::Simulated(sim) => sim.delay().delay_ns(ns),
            Self::Real(_) => std::thread::sleep(Duration::from_nanos(ns.into())),
        }
    }
}

#[derive(Debug)]
pub struct Stage {
    pub wire: Wire,
    /// Each test card's words and picture: gathered on the simulator, and shown in turn on a real port.
    pub cards: Vec<String>,
    hold_millis: u32,
}

impl Stage {
    pub fn simulated(sim: Sim, args: &Args) -> Self {
        Self { wire: Wire::Simulated(sim), cards: Vec::new(), hold_millis: args.hold }
    }

    /// With a progress bar, if given how many `bytes` there are to send.
    pub fn real(mut serial: Serial, cards: Vec<String>, bytes: Option<usize>, args: &Args) -> Self {
        if let (Some(bytes), Ok(style)) =
            (bytes, ProgressStyle::with_template("{wide_bar} {pos}/{len} bytes"))
        {
            serial.progress = ProgressBar::new(bytes as u64)
                .with_style(style)
                .with_finish(ProgressFinish::AndLeave);
        }
        Self { wire: Wire::Real(Rc::new(RefCell::new(serial))), cards, hold_millis: args.hold }
    }

    pub fn backlog(&self) -> Backlog {
        if let Wire::Simulated(_) = self.wire { Backlog::NONE } else { Backlog::DEFAULT }
    }

    /// An image has been flushed.
    pub fn end_frame(&mut self) {
        if let Wire::Simulated(sim) = &self.wire {
            sim.mark_frame();
        }
        self.wire.delay_ms(self.hold_millis);
    }

    /// A test card has been flushed; `words` say what to look for.
    pub fn end_card(&mut self, words: &str, module: Module) -> Result<()> {
        if let Wire::Simulated(sim) = &self.wire {
            self.cards.push(format!(
                "Card {}: {words}\n{}\n",
                self.cards.len() + 1,
                output::art(sim, module)
            ));
            return Ok(());
        }
        writeln!(io::stdout(), "{}", self.cards.remove(0))?;
        if io::stdin().is_terminal() {
            writeln!(io::stdout(), "Press Enter to go on.")?;
            io::stdin().read_line(&mut String::new())?;
        } else {
            self.wire.delay_ms(self.hold_millis);
        }
        Ok(())
    }
}
