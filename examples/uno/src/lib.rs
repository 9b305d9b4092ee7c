//! The board: an ATmega328P at 16 MHz, sending on D1. `arduino-hal` can stand in for all of this.
#![no_std]

use core::convert::Infallible;

use avr_device::atmega328p::Peripherals;
use embedded_hal::delay::DelayNs;
use panic_halt as _;

const CYCLES_PER_MICRO: u32 = 16;

/// Starts the UART, and returns a closure that tries to send one byte.
pub fn serial<const BAUD: u32>() -> impl FnMut(u8) -> nb::Result<(), Infallible> {
    let usart = Peripherals::take().unwrap().USART0;
    let divisor = const { (CYCLES_PER_MICRO * 1_000_000 / 8 + BAUD / 2) / BAUD - 1 };
    usart.ubrr0().write(|w| w.set(divisor as u16));
    usart.ucsr0a().write(|w| w.u2x0().set_bit());
    usart.ucsr0b().write(|w| w.txen0().set_bit());
    move |byte| {
        if usart.ucsr0a().read().udre0().bit_is_clear() {
            return Err(nb::Error::WouldBlock);
        }
        usart.udr0().write(|w| w.set(byte));
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1000));
    }

    fn delay_us(&mut self, us: u32) {
        avr_device::asm::delay_cycles(us.saturating_mul(CYCLES_PER_MICRO));
    }
}

pub fn stop() -> ! {
    loop {
        avr_device::asm::sleep();
    }
}
