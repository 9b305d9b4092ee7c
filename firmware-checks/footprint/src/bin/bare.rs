//! The baseline: the same UART and delay with no driver.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_io::Write;
use footprint::{Uart, any, text};

footprint::entry! {
    Uart.delay_us(any().into());
    text().bytes().for_each(|byte| _ = Uart.write(&[byte]));
    _ = Uart.flush();
}
