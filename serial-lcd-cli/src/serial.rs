//! A real serial port.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use indicatif::ProgressBar;
use serial2::SerialPort;

#[derive(Debug)]
pub struct Serial {
    port: SerialPort,
    byte_time: Duration,
    /// The earliest that all that was written can have left.
    line_free: Instant,
    peeked: Option<u8>,
    pub progress: ProgressBar,
}

fn uninterrupted<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

impl Serial {
    pub fn open(path: &Path, baud: u32) -> Result<Self> {
        let open = || -> io::Result<SerialPort> {
            let mut port = SerialPort::open(path, baud)?;
            port.set_read_timeout(Duration::from_millis(1))?;
            port.set_write_timeout(Duration::from_secs(10))?;
            Ok(port)
        };
        let port =
            open().with_context(|| format!("cannot open the serial port {}", path.display()))?;
        let byte_time = Duration::from_secs(10) / baud;
        Ok(Self {
            port,
            byte_time,
            line_free: Instant::now(),
            peeked: None,
            progress: ProgressBar::hidden(),
        })
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = uninterrupted(|| self.port.write(bytes))?;
        self.line_free = self.line_free.max(Instant::now()) + self.byte_time * count as u32;
        self.progress.inc(count as u64);
        Ok(count)
    }

    /// The system's own flush does not see into a USB adapter, so this waits out the wire time too.
    pub fn flush(&mut self) -> io::Result<()> {
        uninterrupted(|| self.port.flush())?;
        std::thread::sleep(self.line_free.saturating_duration_since(Instant::now()));
        Ok(())
    }

    pub fn read_ready(&mut self) -> io::Result<bool> {
        let mut byte = [0];
        if self.peeked.is_none() {
            match uninterrupted(|| self.port.read(&mut byte)) {
                Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(_) => self.peeked = Some(byte[0]),
                Err(error) if error.kind() == ErrorKind::TimedOut => {}
                Err(error) => return Err(error),
            }
        }
        Ok(self.peeked.is_some())
    }

    /// The byte that `read_ready` vouched for.
    pub fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let Some(first) = bytes.first_mut() else { return Ok(0) };
        self.read_ready()?;
        *first = self.peeked.take().ok_or(ErrorKind::TimedOut)?;
        Ok(1)
    }
}
