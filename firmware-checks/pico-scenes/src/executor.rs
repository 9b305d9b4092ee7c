//! The least that runs the blocking and async drivers with the core asleep in their waits, and the marks.

use core::future::poll_fn;
use core::pin::pin;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
use core::task::{Context, Poll, Waker};

use pico::sleep::Sleeper;
use serial_lcd_common::api::{embedded_hal, embedded_hal_async, embedded_io, embedded_io_async};

pub enum Mark {
    Poll = 0,
    Frame = 2,
    End = 4,
}

/// Tells the emulator when `work` begins and ends, through a register of the UART that nothing else uses.
pub fn marked<T>(mark: Mark, work: impl FnOnce() -> T) -> T {
    // SAFETY: the register only sets the IrDA rate, and IrDA is off.
    let tell = |value| unsafe { (0x4003_4020 as *mut u32).write_volatile(value) };
    let begin = mark as u32;
    tell(begin);
    let result = work();
    tell(begin + 1);
    result
}

pub struct Sleep(pub Sleeper);

impl embedded_hal::delay::DelayNs for Sleep {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1000));
    }

    fn delay_us(&mut self, us: u32) {
        self.0.sleep(us);
    }
}

/// How many microseconds the pending future wants to sleep.
static SLEEP: AtomicU32 = AtomicU32::new(0);

pub fn block_on<T>(future: impl Future<Output = T>, sleeper: &mut Sleeper) -> T {
    let mut future = pin!(future);
    loop {
        SLEEP.store(0, Relaxed);
        match marked(Mark::Poll, || future.as_mut().poll(&mut Context::from_waker(Waker::noop()))) {
            Poll::Ready(output) => return output,
            Poll::Pending => sleeper.sleep(SLEEP.load(Relaxed)),
        }
    }
}

async fn sleep(micros: u32) {
    let mut has_slept = false;
    SLEEP.store(micros, Relaxed);
    poll_fn(
        |_| if core::mem::replace(&mut has_slept, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}

pub struct Delay;

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        sleep(ns.div_ceil(1000)).await;
    }

    async fn delay_us(&mut self, us: u32) {
        sleep(us).await;
    }
}

/// The UART and its baud rate.
pub struct AsyncPort(pub pico::Uart, pub u32);

impl embedded_io::ErrorType for AsyncPort {
    type Error = core::convert::Infallible;
}

impl embedded_io_async::Write for AsyncPort {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        loop {
            match self.0.write_raw(bytes) {
                Ok(rest) => return Ok(bytes.len() - rest.len()),
                Err(_) => sleep(160_000_000 / self.1).await,
            }
        }
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        while self.0.uart_is_busy() {
            sleep(10_000_000 / self.1).await;
        }
        Ok(())
    }
}
