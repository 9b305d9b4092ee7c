//! The drivers' port and delay: the simulator, or a real serial port.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;
use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Read, ReadReady, Write};
use indicatif::ProgressBar;
use serial_lcd_common::api::bounds::{BlockingWiring, HasPixelBuffer};
use serial_lcd_common::api::{Blocking, Driver, Error, SerialPort, StdDelay, Unbuffered};
use serial_lcd_sim::Sim;

use crate::signal;

/// So many are dropped at a time, so that endless noise cannot stop the program.
const MOST_STRAY_BYTES: usize = 4096;

/// A module that the program can drive.
pub trait Drivable: HasPixelBuffer<Wiring: BlockingWiring<Port>> {}

impl<M: HasPixelBuffer<Wiring: BlockingWiring<Port>>> Drivable for M {}

pub type Lcd<M, B = Unbuffered> = Driver<M, Blocking<Port, Port>, B>;
pub type PixelLcd<M> = Lcd<M, <M as HasPixelBuffer>::Pixels>;

/// The drivers' port, and their delay too.
#[derive(Clone, Debug)]
pub enum Port {
    Simulated {
        sim: Sim,
        sent: Rc<Cell<usize>>,
    },
    Real {
        serial: Rc<RefCell<SerialPort>>,
        opened: Instant,
        progress: ProgressBar,
        /// Whether the next write after a signal fails.
        is_interruptible: Rc<Cell<bool>>,
    },
}

impl Port {
    /// The simulator's virtual time, or the real time since the port was opened.
    pub fn now(&self) -> Duration {
        match self {
            Self::Simulated { sim, .. } => sim.now(),
            Self::Real { opened, .. } => opened.elapsed(),
        }
    }

    /// The number of bytes that were written.
    pub fn sent(&self) -> usize {
        match self {
            Self::Simulated { sent, .. } => sent.get(),
            Self::Real { progress, .. } => progress.position() as usize,
        }
    }

    /// Has a signal fail one write, which ends a long call. The driver's next call then finishes its command.
    pub fn make_interruptible(&self) {
        if let Self::Real { is_interruptible, .. } = self {
            is_interruptible.set(true);
        }
    }

    /// Fails if the port has gone, which a read shows even while nothing is sent. Stray input would hide that, and is dropped.
    pub fn check(&mut self) -> Result<(), Error<PortError>> {
        for _ in 0..MOST_STRAY_BYTES {
            if !self.read_ready().map_err(Error::Port)? {
                break;
            }
            self.read(&mut [0]).map_err(Error::Port)?;
        }
        Ok(())
    }

    pub fn wait_until(&self, time: Duration) {
        let left = time.saturating_sub(self.now());
        match self {
            Self::Simulated { sim, .. } => sim.advance(left),
            Self::Real { .. } => std::thread::sleep(left),
        }
    }
}

/// The failure of either kind of port. The drivers print it with `Debug`, so that gives its sentence.
pub struct PortError(String);

impl fmt::Display for PortError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for PortError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PortError {}

impl embedded_io::Error for PortError {
    fn kind(&self) -> embedded_io::ErrorKind {
        embedded_io::ErrorKind::Other
    }
}

/// The same call on either kind of port.
macro_rules! forward {
    ($port:ident.$method:ident($($argument:expr)?)) => {
        match $port {
            Port::Simulated { sim, .. } => sim.port().$method($($argument)?).map_err(|error| PortError(error.to_string())),
            Port::Real { serial, .. } => serial.borrow_mut().$method($($argument)?).map_err(|error| PortError(error.to_string())),
        }
    };
}

impl ErrorType for Port {
    type Error = PortError;
}

impl Write for Port {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, PortError> {
        if let Self::Real { is_interruptible, .. } = self {
            signal::defer();
            if signal::is_pending() && is_interruptible.take() {
                return Err(PortError("a signal came".to_owned()));
            }
        }
        let count = forward!(self.write(bytes))?;
        match self {
            Self::Simulated { sent, .. } => sent.set(sent.get() + count),
            Self::Real { progress, .. } => progress.inc(count as u64),
        }
        Ok(count)
    }

    fn flush(&mut self) -> Result<(), PortError> {
        forward!(self.flush())
    }
}

impl Read for Port {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, PortError> {
        forward!(self.read(bytes))
    }
}

impl ReadReady for Port {
    fn read_ready(&mut self) -> Result<bool, PortError> {
        forward!(self.read_ready())
    }
}

impl DelayNs for Port {
    fn delay_ns(&mut self, ns: u32) {
        match self {
            Self::Simulated { sim, .. } => sim.delay().delay_ns(ns),
            Self::Real { .. } => StdDelay.delay_ns(ns),
        }
    }
}
