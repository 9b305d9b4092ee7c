//! A PC's serial port, as the drivers want it.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::error::SerialError;

/// Some USB adapters send a byte up to this much later than the system says.
const USB_LATENCY: Duration = Duration::from_millis(2);
const PATIENCE: Duration = Duration::from_secs(10);

/// A serial port of a PC or a Raspberry Pi, at 8N1 with no flow control. `Lcd::open` makes one.
///
/// No other program can use the port until this is dropped. Its `flush` waits until the last byte has left, and
/// 2 ms more for a USB adapter, so it needs no slack and its backlog is `Backlog::NONE`.
#[derive(Debug)]
pub struct SerialPort {
    port: serial2::SerialPort,
    path: PathBuf,
    byte_time: Duration,
    /// The earliest that all that was written can have left.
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

/// Opens the device and changes nothing, as another program may be using it.
fn open_exclusively(path: &Path) -> io::Result<serial2::SerialPort> {
    #[cfg(unix)]
    super::lock::check_lock_files(path)?;
    let mut port = serial2::SerialPort::open(path, serial2::KeepSettings)?;
    port.set_read_timeout(Duration::from_millis(1))?;
    port.set_write_timeout(PATIENCE)?;
    #[cfg(unix)]
    super::lock::take(&port)?;
    Ok(port)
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
        port.configure(baud).and_then(|()| port.port.discard_input_buffer()).map_err(failed)?;
        Ok(port)
    }

    /// Changes the rate, once all that was written has left. Call it after a command that changes the module's.
    pub fn set_baud(&mut self, baud: u32) -> Result<(), SerialError> {
        self.flush()?;
        self.configure(baud).map_err(|cause| SerialError::opening(&self.path, cause))
    }

    fn configure(&mut self, baud: u32) -> io::Result<()> {
        let no_rate = || io::Error::new(ErrorKind::InvalidInput, "the baud rate is 0");
        self.byte_time = Duration::from_secs(10).checked_div(baud).ok_or_else(no_rate)?;
        let mut settings = self.port.get_configuration()?;
        settings.set_raw();
        settings.set_baud_rate(baud)?;
        self.port.set_configuration(&settings)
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
        uninterrupted(|| self.port.flush()).map_err(|cause| self.failed(cause))?;
        std::thread::sleep(
            (self.line_free + USB_LATENCY).saturating_duration_since(Instant::now()),
        );
        Ok(())
    }
}

impl ReadReady for SerialPort {
    fn read_ready(&mut self) -> Result<bool, SerialError> {
        let mut byte = [0];
        if self.peeked.is_none() {
            match uninterrupted(|| self.port.read(&mut byte)) {
                Ok(0) => return Err(self.failed(ErrorKind::UnexpectedEof.into())),
                Ok(_) => self.peeked = byte.first().copied(),
                Err(cause) if cause.kind() == ErrorKind::TimedOut => {}
                Err(cause) => return Err(self.failed(cause)),
            }
        }
        Ok(self.peeked.is_some())
    }
}

impl Read for SerialPort {
    /// It gives up if no byte comes in ten seconds.
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, SerialError> {
        let Some(first) = bytes.first_mut() else { return Ok(0) };
        let start = Instant::now();
        while !self.read_ready()? && start.elapsed() < PATIENCE {}
        *first = self.peeked.take().ok_or_else(|| self.failed(ErrorKind::TimedOut.into()))?;
        Ok(1)
    }
}
