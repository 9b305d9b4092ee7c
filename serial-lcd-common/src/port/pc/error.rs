//! Why a PC's serial port could not be opened or used.

use core::fmt;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Why a [`SerialPort`](crate::api::SerialPort) could not be opened or used.
///
/// `Debug` gives the same sentence as `Display`, as that is what `main` and `unwrap` print.
pub struct SerialError {
    path: PathBuf,
    was_open: bool,
    cause: io::Error,
}

/// Whether an error of this `kind` from opening a port means, on a system of this `family`, that another program has the port.
fn means_in_use(kind: ErrorKind, family: &str) -> bool {
    match kind {
        ErrorKind::ResourceBusy | ErrorKind::WouldBlock => true,
        ErrorKind::PermissionDenied => family == "windows",
        _ => false,
    }
}

impl SerialError {
    pub(super) fn opening(path: &Path, cause: io::Error) -> Self {
        Self { path: path.into(), was_open: false, cause }
    }

    pub(super) fn using(path: &Path, cause: io::Error) -> Self {
        Self { path: path.into(), was_open: true, cause }
    }

    /// Whether another program has the port, so that it may be worth trying again.
    pub fn is_in_use(&self) -> bool {
        !self.was_open && means_in_use(self.cause.kind(), std::env::consts::FAMILY)
    }

    /// The system's own error.
    pub fn io_error(&self) -> &io::Error {
        &self.cause
    }
}

impl fmt::Display for SerialError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (path, cause) = (self.path.display(), &self.cause);
        match cause.kind() {
            _ if self.is_in_use() => {
                write!(f, "cannot open the serial port {path}: it is in use by another program")
            }
            _ if !self.was_open => write!(f, "cannot open the serial port {path}: {cause}"),
            ErrorKind::TimedOut => write!(f, "{path} has stopped responding"),
            _ => write!(f, "{path} has gone away; check that it is still plugged in"),
        }
    }
}

impl fmt::Debug for SerialError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for SerialError {}

impl embedded_io::Error for SerialError {
    fn kind(&self) -> embedded_io::ErrorKind {
        self.cause.kind().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_denied_port_is_in_use_on_windows_alone() {
        assert!(means_in_use(ErrorKind::PermissionDenied, "windows"));
        assert!(!means_in_use(ErrorKind::PermissionDenied, "unix"));
        assert!(!means_in_use(ErrorKind::NotFound, "windows"));
    }
}
