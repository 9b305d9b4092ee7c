//! The mock serial port and delay, in blocking, async and `nb` form.

use std::fmt;
use std::task::Poll;
use std::time::Duration;

use embedded_hal_nb::serial;
use embedded_io::{ErrorKind, ErrorType};

use crate::fault::Fault;
use crate::sim::Sim;
use crate::world::World;

/// # Connecting a driver
impl Sim {
    /// The host's serial port. A second one, for a second driver, is a host that was reset.
    pub fn port(&self) -> Port {
        Port(self.clone())
    }

    /// A delay that moves the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

/// The error of an injected fault, or `TimedOut` for a call that would block for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PortError(pub ErrorKind);

impl fmt::Display for PortError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "simulated port error: {}", self.0)
    }
}

impl std::error::Error for PortError {}

impl embedded_io::Error for PortError {
    fn kind(&self) -> ErrorKind {
        self.0
    }
}

impl serial::Error for PortError {
    fn kind(&self) -> serial::ErrorKind {
        serial::ErrorKind::Other
    }
}

/// The host's end of the wire, with the embedded-io, embedded-io-async and embedded-hal-nb traits.
///
/// A blocking or async call moves the clock while it waits. An `nb` one never does: use
/// [`Sim::advance`]. Every async call is pending once before it acts, so it can be dropped there.
/// A DMA `write` is pending again after each byte.
#[derive(Clone, Debug)]
pub struct Port(Sim);

impl Port {
    /// Changes the host's baud rate alone.
    pub fn set_baud(&mut self, baud: u32) {
        self.0.world().set_host_baud(baud);
    }

    /// Lets reads go on after a line error, on a port with [sticky](crate::Hal::sticky_line_errors) ones.
    pub fn clear_line_error(&mut self) {
        self.0.world().line_error = false;
    }

    /// How many of `bytes` one DMA transfer sends, or `None` on a port without DMA.
    fn dma_length(&self, bytes: &[u8]) -> Option<usize> {
        let hal = self.0.world().hal;
        hal.dma.then(|| bytes.len().min(hal.longest_write.max(1)))
    }

    async fn write_when_there_is_room(&self, bytes: &[u8]) -> Result<usize, PortError> {
        let time = self.0.world().time_with_room();
        self.0.sleep_until(time).await;
        self.0.world().write(bytes)
    }
}

impl World {
    fn has_room(&mut self) -> bool {
        self.held() < self.hal.capacity.max(1)
    }

    fn time_with_room(&self) -> Duration {
        self.time_when_holding(self.hal.capacity.saturating_sub(1))
    }

    fn time_when_flushed(&self) -> Duration {
        self.time_when_holding(self.hal.backlog.into())
    }

    /// Notes a delay of `ns` that starts now, and returns when it ends.
    fn begin_delay(&mut self, ns: u32) -> Duration {
        let length = Duration::from_nanos(ns.into());
        self.longest_delay = self.longest_delay.max(length);
        self.hal.end_of_delay(self.now, length)
    }

    /// Refuses a write of `length` bytes that an all-or-nothing ring cannot take now.
    fn check_ring(&mut self, length: usize) -> Result<(), PortError> {
        let Some(ring) = self.hal.all_or_nothing_ring else { return Ok(()) };
        if length > ring {
            Err(PortError(ErrorKind::Other))
        } else if self.held() + length > self.hal.capacity {
            Err(PortError(ErrorKind::TimedOut))
        } else {
            Ok(())
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<usize, PortError> {
        if bytes.is_empty() {
            return Ok(0);
        }
        if let Some(fault) = self.faults.write_stopper() {
            self.faults.fires(fault);
            return if let Fault::WriteError { kind, .. } = fault {
                Err(PortError(kind))
            } else {
                Ok(0)
            };
        }
        self.now = self.time_with_room();
        let mut count = 0;
        for &byte in bytes.iter().take(self.hal.longest_write.max(1)) {
            if !self.has_room() || self.faults.write_stopper().is_some() {
                break;
            }
            self.transmit(byte);
            count += 1;
        }
        Ok(count)
    }

    fn flush(&mut self) -> Result<(), PortError> {
        if self.faults.fires(Fault::FlushError { after: self.faults.flushed }) {
            return Err(PortError(ErrorKind::Other));
        }
        if !std::mem::take(&mut self.written_since_flush) && self.hal.flush_needs_write {
            return Err(PortError(ErrorKind::TimedOut));
        }
        self.faults.flushed += 1;
        self.now = self.time_when_flushed();
        Ok(())
    }

    fn has_input(&self) -> bool {
        self.line_error || self.next_post().is_some_and(|time| time <= self.now)
    }

    /// When a `read` would end, if that is known yet.
    fn time_of_input(&self) -> Option<Duration> {
        if self.line_error || self.at_end_of_file() { Some(self.now) } else { self.next_post() }
    }

    fn at_end_of_file(&self) -> bool {
        self.faults.pending.contains(&Fault::EndOfFile)
    }

    fn read(&mut self) -> Result<u8, PortError> {
        let broken = PortError(ErrorKind::InvalidData);
        if self.line_error {
            return Err(broken);
        }
        self.now = self.now.max(self.next_post().ok_or(PortError(ErrorKind::TimedOut))?);
        if self.faults.fires(Fault::ReadError { after: self.faults.read }) {
            return Err(PortError(ErrorKind::Other));
        }
        self.faults.read += 1;
        self.receiver_stopped = self.hal.read_ready_restarts;
        let byte = self.collect();
        self.line_error = byte.is_none() && self.hal.sticky_line_errors;
        byte.ok_or(broken)
    }
}

impl ErrorType for Port {
    type Error = PortError;
}

impl embedded_io::Write for Port {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, PortError> {
        let Some(length) = self.dma_length(bytes) else { return self.0.world().write(bytes) };
        for (sent, &byte) in bytes[..length].iter().enumerate() {
            if self.0.world().write(&[byte])? == 0 {
                return Ok(sent);
            }
        }
        Ok(length)
    }

    fn flush(&mut self) -> Result<(), PortError> {
        self.0.world().flush()
    }
}

impl embedded_io::WriteReady for Port {
    fn write_ready(&mut self) -> Result<bool, PortError> {
        Ok(self.0.world().has_room())
    }
}

impl embedded_io::Read for Port {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, PortError> {
        let mut world = self.0.world();
        let Some(first) = bytes.first_mut().filter(|_| !world.at_end_of_file()) else {
            return Ok(0);
        };
        *first = world.read()?;
        Ok(1)
    }
}

impl embedded_io::ReadReady for Port {
    fn read_ready(&mut self) -> Result<bool, PortError> {
        let mut world = self.0.world();
        let was_running = !std::mem::take(&mut world.receiver_stopped);
        Ok((was_running && world.has_input()) || world.at_end_of_file())
    }
}

async fn pending_once() {
    let mut polled = false;
    std::future::poll_fn(|context| {
        if std::mem::replace(&mut polled, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

impl embedded_io_async::Write for Port {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, PortError> {
        pending_once().await;
        self.0.world().check_ring(bytes.len())?;
        let Some(length) = self.dma_length(bytes) else {
            return self.write_when_there_is_room(bytes).await;
        };
        for (sent, &byte) in bytes[..length].iter().enumerate() {
            if self.write_when_there_is_room(&[byte]).await? == 0 {
                return Ok(sent);
            }
            pending_once().await;
        }
        Ok(length)
    }

    async fn flush(&mut self) -> Result<(), PortError> {
        pending_once().await;
        let time = self.0.world().time_when_flushed();
        self.0.sleep_until(time).await;
        self.0.world().flush()
    }
}

impl embedded_io_async::Read for Port {
    async fn read(&mut self, bytes: &mut [u8]) -> Result<usize, PortError> {
        pending_once().await;
        if !bytes.is_empty() {
            self.0.sleep_until_some(World::time_of_input).await;
        }
        embedded_io::Read::read(self, bytes)
    }
}

impl serial::ErrorType for Port {
    type Error = PortError;
}

fn block_unless(ready: bool) -> nb::Result<(), PortError> {
    if ready { Ok(()) } else { Err(nb::Error::WouldBlock) }
}

impl serial::Write for Port {
    fn write(&mut self, byte: u8) -> nb::Result<(), PortError> {
        let mut world = self.0.world();
        block_unless(world.has_room())?;
        block_unless(world.write(&[byte])? == 1)
    }

    fn flush(&mut self) -> nb::Result<(), PortError> {
        let mut world = self.0.world();
        block_unless(world.held() <= world.hal.backlog.into())?;
        Ok(world.flush()?)
    }
}

impl serial::Read for Port {
    fn read(&mut self) -> nb::Result<u8, PortError> {
        let mut world = self.0.world();
        block_unless(world.has_input())?;
        Ok(world.read()?)
    }
}

/// A blocking and async `DelayNs` on the virtual clock. No time passes for a dropped future.
///
/// To race it against another future, or to wait in two tasks at once, use [`Sim::block_on`].
#[derive(Clone, Debug)]
pub struct Delay(Sim);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let mut world = self.0.world();
        world.now = world.begin_delay(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        pending_once().await;
        let end = self.0.world().begin_delay(ns);
        self.0.sleep_until(end).await;
        let mut world = self.0.world();
        world.now = world.now.max(end);
    }
}
