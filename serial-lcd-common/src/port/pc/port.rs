//! A PC's serial port, with the embedded-io traits that the blocking driver needs.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::device::Device;
use super::error::SerialError;

/// Some USB adapters send a byte up to this much later than the system says.
const USB_LATENCY: Duration = Duration::from_millis(2);
const PATIENCE: Duration = Duration::from_secs(10);

/// A serial port of a PC or a Raspberry Pi, at 8N1 with no flow control and with DTR set. `Lcd::open` makes one.
///
/// Its `flush` waits until the last byte has left, and 2 ms more for a USB adapter, so it needs no slack and its
/// backlog is `Backlog::NONE`.
///
/// Until this is dropped, no other program can open the port. On Unix there are two exceptions: a program that runs as root
/// and does not ask for an `flock`, and a program that already had the port open without a lock, as a login console has.
#[derive(Debug)]
pub struct SerialPort {
    port: serial2::SerialPort,
    path: PathBuf,
    byte_time: Duration,
    /// The earliest time at which every byte written can have left the port.
    line_free: Instant,
    peeked: Option<u8>,
}

fn uninterrupted<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Opens the device and changes nothing until it is locked, as another program may be using it.
#[cfg(unix)]
fn open_exclusively(path: &Path) -> io::Result<serial2::SerialPort> {
    use rustix::fs::{Mode, OFlags};

    super::lock::check_lock_files(path)?;
    // serial2's own `open` would write the settings back. Without `NONBLOCK`, this would wait for a carrier.
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let device = rustix::fs::open(path, flags, Mode::empty())?;
    super::lock::take(&device)?;
    Ok(device.into())
}

#[cfg(not(unix))]
fn open_exclusively(path: &Path) -> io::Result<serial2::SerialPort> {
    serial2::SerialPort::open(path, serial2::KeepSettings)
}

/// Ignores the modem lines, as a module drives none, and turns on the receiver, which the port's last
/// user may have turned off.
#[cfg(unix)]
fn ignore_modem_and_receive(port: &serial2::SerialPort) -> io::Result<()> {
    use rustix::termios::{ControlModes, OptionalActions, tcgetattr, tcsetattr};

    let mut settings = tcgetattr(port)?;
    settings.control_modes |= ControlModes::CLOCAL | ControlModes::CREAD;
    Ok(tcsetattr(port, OptionalActions::Now, &settings)?)
}

impl SerialPort {
    /// Opens a port such as `/dev/ttyUSB0` or `COM3`, at `baud` bits a second. Fails if another program has locked it.
    pub fn open(path: impl AsRef<Path>, baud: u32) -> Result<Self, SerialError> {
        let path = path.as_ref();
        let failed = |cause| SerialError::opening(path, cause);
        let port = open_exclusively(path).map_err(failed)?;
        let mut port = Self {
            port,
            path: path.into(),
            byte_time: Duration::ZERO,
            line_free: Instant::now(),
            peeked: None,
        };
        port.set_up(baud).map_err(failed)?;
        Ok(port)
    }

    fn set_up(&mut self, baud: u32) -> io::Result<()> {
        #[cfg(unix)]
        ignore_modem_and_receive(&self.port)?;
        self.port.set_write_timeout(PATIENCE)?;
        self.configure(baud)?;
        self.port.discard_input_buffer()
    }

    /// Changes the baud rate, once every byte written has left. Call it after a command that changes the module's rate.
    pub fn set_baud(&mut self, baud: u32) -> Result<(), SerialError> {
        self.flush()?;
        self.configure(baud).map_err(|cause| SerialError::opening(&self.path, cause))
    }

    fn configure(&mut self, baud: u32) -> io::Result<()> {
        let no_rate = || io::Error::new(ErrorKind::InvalidInput, "the baud rate is 0");
        self.byte_time = Duration::from_secs(10).checked_div(baud).ok_or_else(no_rate)?;
        self.port.configure(baud)
    }

    /// Waits up to `timeout` for a byte, unless one has been peeked at already.
    fn peek(&mut self, timeout: Duration) -> io::Result<()> {
        if self.peeked.is_some() {
            return Ok(());
        }
        let mut byte = [0];
        self.port.set_read_timeout(timeout)?;
        match uninterrupted(|| self.port.read(&mut byte)) {
            Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
            Ok(_) => self.peeked = byte.first().copied(),
            Err(cause) if cause.kind() == ErrorKind::TimedOut => {}
            Err(cause) => return Err(cause),
        }
        Ok(())
    }

    fn failed(&self, cause: io::Error) -> SerialError {
        SerialError::using(&self.path, cause)
    }
}

#[cfg(unix)]
impl Drop for SerialPort {
    fn drop(&mut self) {
        super::lock::release(&self.port);
    }
}

impl ErrorType for SerialPort {
    type Error = SerialError;
}

impl Write for SerialPort {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, SerialError> {
        let count = uninterrupted(|| self.port.write(bytes)).map_err(|cause| self.failed(cause))?;
        self.line_free = self.line_free.max(Instant::now()) + self.byte_time * count as u32;
        Ok(count)
    }

    /// The system's own flush does not see into every USB adapter, so this waits out the wire time too.
    fn flush(&mut self) -> Result<(), SerialError> {
        let free = self.line_free + USB_LATENCY;
        uninterrupted(|| self.port.drain_at(free)).map_err(|cause| self.failed(cause))
    }
}

impl ReadReady for SerialPort {
    /// Whether a byte has arrived. This does not wait, apart from up to a millisecond on Windows.
    fn read_ready(&mut self) -> Result<bool, SerialError> {
        self.peek(Duration::ZERO).map_err(|cause| self.failed(cause))?;
        Ok(self.peeked.is_some())
    }
}

impl Read for SerialPort {
    /// Reads one byte, and gives up if none comes in ten seconds.
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, SerialError> {
        let Some(first) = bytes.first_mut() else { return Ok(0) };
        self.peek(PATIENCE).map_err(|cause| self.failed(cause))?;
        *first = self.peeked.take().ok_or_else(|| self.failed(ErrorKind::TimedOut.into()))?;
        Ok(1)
    }
}
