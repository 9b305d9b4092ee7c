//! Things that go wrong on purpose.

use std::time::Duration;

use embedded_io::ErrorKind;

/// A fault for [`Sim::inject`](crate::Sim::inject). Each `after` counts from the injection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// One `write` fails. It takes nothing, unless the port uses DMA.
    WriteError {
        /// Bytes that the port takes first.
        after: usize,
        /// The error's kind.
        kind: ErrorKind,
    },
    /// One embedded-io `write` returns `Ok(0)`.
    WriteZero {
        /// Bytes that the port takes first.
        after: usize,
    },
    /// One `flush` fails.
    FlushError {
        /// Flushes that succeed first.
        after: usize,
    },
    /// One `read` of a byte that has arrived fails.
    ReadError {
        /// Bytes that are read first.
        after: usize,
    },
    /// From now on the input is ready, and an embedded-io `read` returns `Ok(0)`.
    EndOfFile,
    /// One byte has bits flipped on the wire.
    Corrupt {
        /// Bytes that pass unharmed first.
        after: usize,
        /// The bits to flip.
        mask: u8,
    },
    /// Bytes leave the port and never reach the module.
    Lose {
        /// Bytes that arrive first.
        after: usize,
        /// How many are lost. `usize::MAX` is a module that is not there.
        count: usize,
    },
    /// From now on the module's answers come this much later. They stay in order.
    SlowAnswers(Duration),
    /// A byte that the module did not send arrives at the host.
    Noise {
        /// How long from now.
        after: Duration,
        /// The byte.
        byte: u8,
    },
    /// A broken character arrives at the host, as when a module powers up, and fails a `read`.
    LineError {
        /// How long from now.
        after: Duration,
    },
}

/// The faults that are waiting to happen, against running totals.
#[derive(Debug, Default)]
pub(crate) struct Faults {
    pub pending: Vec<Fault>,
    pub written: usize,
    pub flushed: usize,
    pub read: usize,
}

impl Faults {
    pub fn add(&mut self, mut fault: Fault) {
        match &mut fault {
            Fault::WriteError { after, .. }
            | Fault::WriteZero { after }
            | Fault::Corrupt { after, .. }
            | Fault::Lose { after, .. } => *after = after.saturating_add(self.written),
            Fault::FlushError { after } => *after = after.saturating_add(self.flushed),
            Fault::ReadError { after } => *after = after.saturating_add(self.read),
            Fault::EndOfFile
            | Fault::SlowAnswers(_)
            | Fault::Noise { .. }
            | Fault::LineError { .. } => {}
        }
        self.pending.push(fault);
    }

    /// Whether `fault` is due, in which case it is used up.
    pub fn fires(&mut self, fault: Fault) -> bool {
        let found = self.pending.iter().position(|pending| *pending == fault);
        found.map(|index| self.pending.remove(index)).is_some()
    }

    /// The fault that stops the next byte from being written.
    pub fn write_stopper(&self) -> Option<Fault> {
        self.pending.iter().copied().find(|fault| {
            matches!(*fault, Fault::WriteError { after, .. } | Fault::WriteZero { after } if after == self.written)
        })
    }

    /// What the wire makes of the next byte.
    pub fn carry(&mut self, byte: u8) -> Option<u8> {
        let index = self.written;
        self.written += 1;
        self.pending.iter().try_fold(byte, |byte, fault| match *fault {
            Fault::Corrupt { after, mask } if after == index => Some(byte ^ mask),
            Fault::Lose { after, count } if index >= after && index - after < count => None,
            _ => Some(byte),
        })
    }

    pub fn answer_delay(&self) -> Duration {
        let delay =
            |fault: &Fault| if let Fault::SlowAnswers(delay) = fault { Some(*delay) } else { None };
        self.pending.iter().rev().find_map(delay).unwrap_or_default()
    }
}
