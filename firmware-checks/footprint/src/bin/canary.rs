//! Links panic, float and formatting code, to prove that the check for each can fail.
#![no_std]
#![no_main]

use core::fmt::{self, Write};

use footprint::{any, put, text};

struct Sink;

impl Write for Sink {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(put);
        Ok(())
    }
}

footprint::entry! {
    put(text().as_bytes()[usize::from(any())]);
    put((f32::from(any()) * 0.3) as u8);
    _ = write!(Sink, "{:4}", any());
}
