//! The system's calls on a serial device, in the order that real devices need.

use std::io;
use std::time::Instant;

/// A serial device of the operating system. The tests have a fake device that acts as Windows and Linux do.
pub trait Device {
    /// Sets 8N1 with no flow control, at `baud` bits a second.
    fn set_raw(&mut self, baud: u32) -> io::Result<()>;
    fn raise_dtr(&mut self) -> io::Result<()>;
    /// Waits until the system has sent every byte.
    fn drain(&mut self) -> io::Result<()>;

    /// Sets the format and the rate, and then raises DTR. On Windows serial2's raw settings lower DTR, and some USB
    /// bridges then pass nothing.
    fn configure(&mut self, baud: u32) -> io::Result<()> {
        self.set_raw(baud)?;
        // A pseudo-terminal has no DTR, and works all the same.
        _ = self.raise_dtr();
        Ok(())
    }

    /// Sleeps until the time `free`, when the last byte should have left, and then drains the device to make sure.
    ///
    /// While bytes are still leaving, Linux's drain would sleep for a whole tick of the kernel, which can be 10 ms.
    fn drain_at(&mut self, free: Instant) -> io::Result<()> {
        std::thread::sleep(free.saturating_duration_since(Instant::now()));
        self.drain()
    }
}

impl Device for serial2::SerialPort {
    fn set_raw(&mut self, baud: u32) -> io::Result<()> {
        let mut settings = self.get_configuration()?;
        settings.set_raw();
        settings.set_baud_rate(baud)?;
        self.set_configuration(&settings)
    }

    fn raise_dtr(&mut self) -> io::Result<()> {
        self.set_dtr(true)
    }

    fn drain(&mut self) -> io::Result<()> {
        self.flush()
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[derive(Default)]
    struct Fake {
        baud: u32,
        /// `None` on a device that has no such line.
        dtr: Option<bool>,
        drained_at: Option<Instant>,
    }

    impl Device for Fake {
        fn set_raw(&mut self, baud: u32) -> io::Result<()> {
            (self.baud, self.dtr) = (baud, self.dtr.and(Some(false)));
            Ok(())
        }

        fn raise_dtr(&mut self) -> io::Result<()> {
            *self.dtr.as_mut().ok_or(io::ErrorKind::Unsupported)? = true;
            Ok(())
        }

        fn drain(&mut self) -> io::Result<()> {
            self.drained_at = Some(Instant::now());
            Ok(())
        }
    }

    #[test]
    fn dtr_is_set_after_each_change_of_rate_if_there_is_one() -> io::Result<()> {
        for (before, after) in [(Some(false), Some(true)), (None, None)] {
            let mut device = Fake { dtr: before, ..Fake::default() };
            for baud in [115_200, 9600] {
                device.configure(baud)?;
                assert_eq!((device.baud, device.dtr), (baud, after));
            }
        }
        Ok(())
    }

    #[test]
    fn the_drain_comes_once_the_line_should_be_free() -> io::Result<()> {
        let (mut device, free) = (Fake::default(), Instant::now() + Duration::from_millis(20));
        device.drain_at(free)?;
        assert!(device.drained_at >= Some(free));
        Ok(())
    }
}
