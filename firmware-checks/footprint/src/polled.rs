//! The polled front.

use core::hint::black_box;

use embedded_io::Write;
use serial_lcd_common::api::bounds::Module;
use serial_lcd_common::api::{Driver, FnPort, Instant, Polled};
use sgd_a::WriteOnly;

use crate::{Uart, any, text};

pub fn polled<M: Module<Wiring = WriteOnly>>(config: M::Config) {
    let port = FnPort::new(|byte| Uart.write(&[byte]).map(drop).map_err(nb::Error::Other));
    let mut lcd = Driver::<M, Polled<_>>::new(port, config);
    let mut print = lcd.start_print(text());
    while black_box(&mut lcd).poll(&mut print, Instant::from_millis(any().into())).is_err() {}
}
