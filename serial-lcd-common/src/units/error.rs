//! The one error type of all four drivers.

use core::fmt;

use super::RangeError;

/// Why a call failed. `E` is the port's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The port failed. The next call finishes the command that was under way. If that call starts the module, as `init`
    /// does, it ends the command with filler bytes instead.
    Port(E),
    /// The port's `write` took no bytes.
    WriteZero,
    /// The port's `read` reported the end of its input.
    EndOfFile,
    /// The module did not answer in time.
    Timeout,
    /// More bytes arrived than were asked for, so the answer cannot be trusted.
    Noise,
    /// A value is out of range. Nothing was sent.
    Range(RangeError),
    /// The picture needs more custom glyphs than there are slots. Nothing was sent.
    TooManyGlyphs {
        /// The number of different cells in the picture that are not blank.
        needed: u8,
        /// The number of slots that are not in other use.
        available: u8,
    },
    /// A value's `Display` or `Debug` implementation failed.
    Format,
    /// The polled operation has already ended, or a later one was started.
    Stale,
    /// The module says that its panel is not the configured one. Every call that draws fails with this error, until the
    /// module is started successfully.
    WrongPanel,
    /// Four commands are already waiting for `update`, so the new command was not queued.
    QueueFull,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Port(error) => write!(f, "the serial port failed: {error:?}"),
            Self::WriteZero => f.write_str("the serial port took no bytes"),
            Self::EndOfFile => f.write_str("the serial port's input has ended"),
            Self::Timeout => f.write_str("the module did not answer"),
            Self::Noise => f.write_str("stray bytes arrived with the module's answer"),
            Self::Range(error) => error.fmt(f),
            Self::TooManyGlyphs { needed, available } => {
                write!(
                    f,
                    "the picture needs {needed} custom glyphs, and {available} slots are free"
                )
            }
            Self::Format => f.write_str("a value could not be formatted"),
            Self::Stale => f.write_str("the operation has ended or was replaced by a later one"),
            Self::WrongPanel => f.write_str("the module's panel is not the configured one"),
            Self::QueueFull => f.write_str("four commands already wait to be sent"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl<E> From<RangeError> for Error<E> {
    fn from(error: RangeError) -> Self {
        Self::Range(error)
    }
}

/// Lets `?` be used on a `write!` into a text buffer.
impl<E> From<fmt::Error> for Error<E> {
    fn from(fmt::Error: fmt::Error) -> Self {
        Self::Format
    }
}

/// Lets `?` be used on drawing into a buffer, which cannot fail.
impl<E> From<core::convert::Infallible> for Error<E> {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}
