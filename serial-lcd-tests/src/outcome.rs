//! How a call ended, whichever the front.

use serial_lcd_common::api::Error;
use serial_lcd_sim::PortError;

/// Why a call did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Error(Error<PortError>),
    /// The rig dropped its future or its polled operation.
    Abandoned,
}

impl<E: Into<Error<PortError>>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

pub type Outcome<T = ()> = Result<T, Stop>;
