//! Warnings and errors. A message that cannot be written is lost, and the program goes on.

use std::fmt::Display;
use std::io::{self, Write};

/// Writes a line to standard error, where `eprintln!` would panic if that is full or a broken pipe.
pub fn line(text: impl Display) {
    if has_room() {
        _ = io::stderr().write_all(format!("{text}\n").as_bytes());
    }
}

/// Whether standard error soon takes a line. A write to a full pipe that nobody reads would never return.
#[cfg(unix)]
fn has_room() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 250_000_000 };
    poll(&mut [PollFd::new(&io::stderr(), PollFlags::OUT)], Some(&PATIENCE)) != Ok(0)
}

#[cfg(not(unix))]
fn has_room() -> bool {
    true
}

pub fn warn(text: impl Display) {
    line(format_args!("warning: {text}"));
}
