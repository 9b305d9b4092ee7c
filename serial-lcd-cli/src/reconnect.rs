//! `follow` on a real port, which with `--reconnect` may come and go.

use std::fmt::Display;
use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use serial_lcd_common::api::{Error, SerialPort};

use crate::input::stream::Stream;
use crate::job::{Job, Service};
use crate::port::PortError;
use crate::session::Session;
use crate::setup::{Setup, Start};
use crate::{message, signal};

const RETRY_EVERY: Duration = Duration::from_millis(250);

/// Tries until the port opens. One that was just plugged in may be refused at first, so no error of the port ends this.
fn wait_for(path: &Path, job: &Job, setup: &mut Setup, cause: &dyn Display) -> Result<SerialPort> {
    message::warn(format!("{cause}; waiting for it"));
    // The module may have lost power, or the end of a command.
    setup.start = Start::Unknown;
    signal::allow();
    let input = || if let Job::Follow(follow) = job { follow.input.get() } else { None };
    if input().is_none() {
        // The input must be read meanwhile, or its writer would block. The simulator gives the screen's size for that.
        (setup.module.run)(job, setup, &mut Session::simulated(setup.sim(), false, 0))?;
    }
    let mut last_kind = ErrorKind::NotFound;
    loop {
        std::thread::sleep(RETRY_EVERY);
        input().map_or(Ok(()), Stream::check)?;
        match SerialPort::open(path, setup.baud) {
            Ok(serial) => return Ok(serial),
            Err(error) => {
                let kind = error.io_error().kind();
                if std::mem::replace(&mut last_kind, kind) != kind && kind != ErrorKind::NotFound {
                    message::warn(format!("{error}; waiting for it"));
                }
            }
        }
    }
}

pub fn follow(path: &Path, job: &Job, service: Service, mut setup: Setup) -> Result<()> {
    let mut serial = match SerialPort::open(path, setup.baud) {
        Err(error) if service.reconnect && error.io_error().kind() == ErrorKind::NotFound => {
            wait_for(path, job, &mut setup, &error)?
        }
        opened => opened?,
    };
    loop {
        if service.clear_on_exit {
            signal::defer();
        }
        // This closes the port as it ends. While it was open, an adapter that came back would get another name.
        let result =
            (setup.module.run)(job, &setup, &mut Session::real(serial, Vec::new(), None, 0));
        match result.as_ref().map_err(anyhow::Error::downcast_ref::<Error<PortError>>) {
            Err(Some(Error::Port(cause))) if service.reconnect => {
                serial = wait_for(path, job, &mut setup, cause)?;
            }
            _ => return result,
        }
    }
}
