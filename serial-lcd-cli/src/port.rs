//! The drivers' port and delay: the simulator, or a real serial port.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Read, ReadReady, Write};
use serial_lcd_common::api::{Blocking, Driver, Unbuffered};
use serial_lcd_common::kit::{BlockingWiring, HasPixelBuffer};
use serial_lcd_sim::Sim;

use crate::serial::Serial;

/// A module that the program can drive.
pub trait Drivable: HasPixelBuffer<Wiring: BlockingWiring<Port>> {}

impl<M: HasPixelBuffer<Wiring: BlockingWiring<Port>>> Drivable for M {}

pub type Lcd<M, B = Unbuffered> = Driver<M, Blocking<Port, Port>, B>;
pub type PixelLcd<M> = Lcd<M, <M as HasPixelBuffer>::Pixels>;

/// The drivers' port, and their delay too.
#[derive(Clone, Debug)]
pub enum Port {
    Simulated(Sim),
    Real(Rc<RefCell<Serial>>),
}

/// The same call on either kind of port.
macro_rules! forward {
    ($port:ident.$method:ident($($argument:expr)?)) => {
        match $port {
            Port::Simulated(sim) => sim.port().$method($($argument)?).map_err(io::Error::other),
            Port::Real(serial) => serial.borrow_mut().$method($($argument)?),
        }
    };
}

impl ErrorType for Port {
    type Error = io::Error;
}

impl Write for Port {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        forward!(self.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        forward!(self.flush())
    }
}

impl Read for Port {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        forward!(self.read(bytes))
    }
}

impl ReadReady for Port {
    fn read_ready(&mut self) -> io::Result<bool> {
        forward!(self.read_ready())
    }
}

impl DelayNs for Port {
    fn delay_ns(&mut self, ns: u32) {
        match self {
            Self::Simulated(sim) => sim.delay().delay_ns(ns),
            Self::Real(_) => std::thread::sleep(Duration::from_nanos(ns.into())),
        }
    }
}
