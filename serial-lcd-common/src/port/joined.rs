//! A port's two halves as one port.

use core::fmt;

use embedded_io::{ErrorKind, ErrorType, Read, ReadReady, Write, WriteReady};

/// Joins the separate TX and RX halves of a HAL into one port, for `Lcd`, `AsyncLcd` or `PolledLcd`.
///
/// It has the embedded-io, embedded-io-async and embedded-hal-nb traits that its halves have, so it can go inside
/// another adapter, or join two adapted halves. Its blocking `read` also calls the RX half's `read_ready`, and fails
/// if `read_ready` fails.
#[derive(Clone, Copy, Debug)]
pub struct JoinedPort<Tx, Rx> {
    /// The half that writes.
    pub tx: Tx,
    /// The half that reads.
    pub rx: Rx,
}

impl<Tx, Rx> JoinedPort<Tx, Rx> {
    /// Joins `tx` and `rx`.
    pub const fn new(tx: Tx, rx: Rx) -> Self {
        Self { tx, rx }
    }
}

/// The error of one half of a [`JoinedPort`]. The two halves need not have the same type of error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum JoinedError<T, R> {
    /// A write or a flush failed.
    Tx(T),
    /// A read failed.
    Rx(R),
}

impl<T: fmt::Debug, R: fmt::Debug> fmt::Display for JoinedError<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tx(error) => write!(f, "cannot send: {error:?}"),
            Self::Rx(error) => write!(f, "cannot receive: {error:?}"),
        }
    }
}

impl<T: fmt::Debug, R: fmt::Debug> core::error::Error for JoinedError<T, R> {}

impl<T: embedded_io::Error, R: embedded_io::Error> embedded_io::Error for JoinedError<T, R> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Tx(error) => error.kind(),
            Self::Rx(error) => error.kind(),
        }
    }
}

impl<Tx: ErrorType, Rx: ErrorType> ErrorType for JoinedPort<Tx, Rx> {
    type Error = JoinedError<Tx::Error, Rx::Error>;
}

impl<Tx: Write, Rx: ErrorType> Write for JoinedPort<Tx, Rx> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.tx.write(bytes).map_err(JoinedError::Tx)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.tx.flush().map_err(JoinedError::Tx)
    }
}

impl<Tx: WriteReady, Rx: ErrorType> WriteReady for JoinedPort<Tx, Rx> {
    fn write_ready(&mut self) -> Result<bool, Self::Error> {
        self.tx.write_ready().map_err(JoinedError::Tx)
    }
}

impl<Tx: ErrorType, Rx: Read + ReadReady> Read for JoinedPort<Tx, Rx> {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Self::Error> {
        let count = self.rx.read(bytes).map_err(JoinedError::Rx)?;
        // After a read, nrf-hal's first `read_ready` only restarts the receiver. Left to the driver, that
        // call would miss a byte.
        self.read_ready()?;
        Ok(count)
    }
}

impl<Tx: ErrorType, Rx: ReadReady> ReadReady for JoinedPort<Tx, Rx> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        self.rx.read_ready().map_err(JoinedError::Rx)
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_io_async::{ErrorType, Read, Write};

    use super::{JoinedError, JoinedPort};

    impl<Tx: Write, Rx: ErrorType> Write for JoinedPort<Tx, Rx> {
        async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
            self.tx.write(bytes).await.map_err(JoinedError::Tx)
        }

        async fn flush(&mut self) -> Result<(), Self::Error> {
            self.tx.flush().await.map_err(JoinedError::Tx)
        }
    }

    impl<Tx: ErrorType, Rx: Read> Read for JoinedPort<Tx, Rx> {
        async fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Self::Error> {
            self.rx.read(bytes).await.map_err(JoinedError::Rx)
        }
    }
}

#[cfg(feature = "nb")]
mod polled {
    use embedded_hal_nb::serial::{Error, ErrorKind, ErrorType, Read, Write};

    use super::{JoinedError, JoinedPort};

    impl<T: Error, R: Error> Error for JoinedError<T, R> {
        fn kind(&self) -> ErrorKind {
            match self {
                Self::Tx(error) => error.kind(),
                Self::Rx(error) => error.kind(),
            }
        }
    }

    impl<Tx: ErrorType, Rx: ErrorType> ErrorType for JoinedPort<Tx, Rx> {
        type Error = JoinedError<Tx::Error, Rx::Error>;
    }

    impl<Tx: Write, Rx: ErrorType> Write for JoinedPort<Tx, Rx> {
        fn write(&mut self, byte: u8) -> nb::Result<(), Self::Error> {
            self.tx.write(byte).map_err(|error| error.map(JoinedError::Tx))
        }

        fn flush(&mut self) -> nb::Result<(), Self::Error> {
            self.tx.flush().map_err(|error| error.map(JoinedError::Tx))
        }
    }

    impl<Tx: ErrorType, Rx: Read> Read for JoinedPort<Tx, Rx> {
        fn read(&mut self) -> nb::Result<u8, Self::Error> {
            self.rx.read().map_err(|error| error.map(JoinedError::Rx))
        }
    }
}
