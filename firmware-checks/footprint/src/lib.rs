//! Programs that are only linked and measured: each driver on a bare UART.
#![no_std]

#[cfg(feature = "everything")]
mod dashboard;
#[cfg(feature = "buffered")]
mod pixels;
#[cfg(feature = "everything")]
mod polled;

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorType, Read, ReadReady, Write};
use serial_lcd_common::api::{Blocking, Driver};

#[cfg(feature = "everything")]
pub use crate::dashboard::dashboard;
#[cfg(feature = "buffered")]
pub use crate::pixels::{buffered, draw};
#[cfg(feature = "everything")]
pub use crate::polled::polled;

/// Made-up registers, which keep the compiler from knowing what is sent or read.
const DATA: *mut u8 = 0xC6 as *mut u8;
const STATUS: *mut u8 = 0xC0 as *mut u8;

fn get(register: *mut u8) -> u8 {
    // SAFETY: these programs are never run.
    unsafe { register.read_volatile() }
}

pub fn put(byte: u8) {
    // SAFETY: as above.
    unsafe { DATA.write_volatile(byte) }
}

/// A value that is not known at compile time.
pub fn any() -> u8 {
    get(DATA)
}

/// The port, and the delay too.
pub struct Uart;

impl ErrorType for Uart {
    type Error = Infallible;
}

impl Write for Uart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        self.flush()?;
        Ok(bytes.first().map(|byte| put(*byte)).iter().count())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        while get(STATUS) & 0x20 == 0 {}
        Ok(())
    }
}

impl ReadReady for Uart {
    fn read_ready(&mut self) -> Result<bool, Infallible> {
        Ok(get(STATUS) & 0x80 != 0)
    }
}

impl Read for Uart {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Infallible> {
        Ok(bytes.first_mut().map(|byte| *byte = any()).iter().count())
    }
}

impl DelayNs for Uart {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns >> 9);
    }

    fn delay_us(&mut self, us: u32) {
        (0..us).for_each(|_| _ = get(STATUS));
    }
}

pub fn text() -> &'static str {
    black_box("Hi")
}

pub type Lcd<M> = Driver<M, Blocking<Uart, Uart>>;

/// Declares a program for `$module`. An unused static of the driver's size lets `size` count its RAM.
#[macro_export]
macro_rules! program {
    ($module:ty, $config:expr, $every_command:expr) => {
        $crate::entry! {
            static mut LCD: core::mem::MaybeUninit<$crate::Lcd<$module>> = core::mem::MaybeUninit::uninit();
            #[cfg(feature = "buffered")]
            $crate::buffered::<$module>($config);
            #[cfg(feature = "everything")]
            let _ = $every_command($crate::Lcd::<$module>::new($crate::Uart, $crate::Uart, $config));
            #[cfg(feature = "everything")]
            let _ = $crate::dashboard::<$module>($config);
            if !cfg!(feature = "buffered") {
                core::hint::black_box(&raw const LCD);
                let lcd = &mut $crate::Lcd::<$module>::new($crate::Uart, $crate::Uart, $config);
                let lcd = core::hint::black_box(lcd);
                _ = lcd.init().and_then(|()| lcd.print($crate::text()));
            }
        }
    };
}

#[macro_export]
macro_rules! entry {
    ($($body:tt)*) => {
        #[cfg_attr(target_arch = "arm", cortex_m_rt::entry)]
        #[cfg_attr(target_arch = "avr", unsafe(no_mangle))]
        fn main() -> ! {
            { $($body)* }
            loop {
                $crate::any();
            }
        }
    };
}

/// Is linked only if something can panic.
#[inline(never)]
fn can_panic() -> ! {
    loop {
        put(b'!');
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    can_panic()
}
