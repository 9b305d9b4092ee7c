//! Formatting into a string, for the fronts that cannot send while `core::fmt` runs.

use core::fmt::{self, Write};

use crate::units::{Error, check_length};

const CAPACITY: usize = 256;

/// The text of a `write!` on an `AsyncLcd` or a `PolledLcd`: up to 256 bytes of UTF-8.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formatted(heapless::String<CAPACITY, u16>);

/// A writer that goes on counting bytes once the string is full, so that the error can give the text's length.
#[derive(Default)]
struct Counting {
    text: Formatted,
    length: usize,
}

impl Write for Counting {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.length = self.length.saturating_add(text.len());
        let _ = self.text.0.push_str(text);
        Ok(())
    }
}

impl Formatted {
    pub(crate) fn new<E>(arguments: fmt::Arguments<'_>) -> Result<Self, Error<E>> {
        let mut counting = Counting::default();
        counting.write_fmt(arguments)?;
        check_length(counting.length, CAPACITY as u16)?;
        Ok(counting.text)
    }
}

impl AsRef<str> for Formatted {
    fn as_ref(&self) -> &str {
        &self.0
    }
}
