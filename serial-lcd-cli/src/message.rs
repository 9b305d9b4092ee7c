//! Warnings and errors. A message that cannot be written is lost, and the program goes on.

use std::fmt::Display;
use std::io::{self, Write};

/// Writes a line to standard error, where `eprintln!` would panic if that is full or a broken pipe.
pub fn line(text: impl Display) {
    _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

pub fn warn(text: impl Display) {
    line(format_args!("warning: {text}"));
}
