//! `write!` and `uwrite!` on the blocking driver.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_io::Write;

use super::base::Driver;
use super::blocking::{Blocking, BlockingWiring};
use crate::module::Module;
use crate::units::Error;

/// # Formatted text
impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs> Driver<M, Blocking<P, D>> {
    /// What `write!` and `writeln!` call, so that they return the real error.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<P::Error>> {
        self.front.error = None;
        let saved_cursor = self.cx.saved_cursor();
        let result = fmt::write(self, arguments).inspect_err(|_| self.cx.return_to(saved_cursor));
        match self.take_error() {
            Some(error) => Err(error),
            None => result.map_err(|fmt::Error| Error::Format),
        }
    }

    /// The cause of the last `fmt::Error`, for code that knows the driver only as a `fmt::Write`.
    pub fn take_error(&mut self) -> Option<Error<P::Error>> {
        self.front.error.take().map(|error| self.cx.error(error))
    }
}

impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs> fmt::Write
    for Driver<M, Blocking<P, D>>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.type_text(text).map_err(|error| {
            self.front.error = Some(error);
            fmt::Error
        })
    }
}

#[cfg(feature = "ufmt")]
impl<M: Module<Wiring: BlockingWiring<P>>, P: Write, D: DelayNs> ufmt_write::uWrite
    for Driver<M, Blocking<P, D>>
{
    type Error = Error<P::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text)
    }
}
