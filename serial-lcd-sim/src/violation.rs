//! What a real module would garble.

use std::fmt;
use std::time::Duration;

/// Why a byte would go wrong on a real module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// It arrived before the module had started.
    DuringStartUp,
    /// It arrived while a module with no buffer was at work.
    WhileBusy,
    /// The module's receive buffer was full.
    Overrun,
    /// More was waiting than the module can safely queue.
    Backlog,
    /// The module's documents do not say what it does, or say that it must not be sent.
    Undocumented(&'static str),
    /// The port and the module were at different baud rates.
    WrongBaud,
    /// It sets off this known fault of the firmware.
    FirmwareFault(&'static str),
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuringStartUp => f.write_str("sent during start-up"),
            Self::WhileBusy => f.write_str("sent while busy"),
            Self::Overrun => f.write_str("overrun of the receive buffer"),
            Self::Backlog => f.write_str("backlog: too much was waiting"),
            Self::Undocumented(what) => write!(f, "undocumented argument: {what}"),
            Self::WrongBaud => f.write_str("sent at the wrong baud rate"),
            Self::FirmwareFault(what) => write!(f, "firmware fault: {what}"),
        }
    }
}

/// A byte that a real module would lose or garble.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Violation {
    /// When its stop bit arrived, since the simulation began.
    pub time: Duration,
    /// The byte.
    pub byte: u8,
    /// What was wrong.
    pub cause: Cause,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {} us, byte {:02X}: {}", self.time.as_micros(), self.byte, self.cause)
    }
}
