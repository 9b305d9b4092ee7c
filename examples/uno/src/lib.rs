//! The board: an ATmega328P at 16 MHz. `arduino-hal` can stand in for all of this.
#![no_std]

use core::convert::Infallible;

use avr_device::atmega328p::{PORTD, TC1, USART0};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use panic_halt as _;

pub const CLOCK_HZ: u32 = 16_000_000;

/// The UART, which sends on D1 and over USB.
pub struct Serial(USART0);

impl Serial {
    pub fn new<const BAUD: u32>(usart: USART0) -> Self {
        let divisor = const { (CLOCK_HZ / 8 + BAUD / 2) / BAUD - 1 };
        usart.ubrr0().write(|w| w.set(divisor as u16));
        usart.ucsr0a().write(|w| w.u2x0().set_bit());
        usart.ucsr0b().write(|w| w.txen0().set_bit());
        Self(usart)
    }

    /// Tries to send one byte.
    pub fn write(&mut self, byte: u8) -> nb::Result<(), Infallible> {
        if self.0.ucsr0a().read().udre0().bit_is_clear() {
            return Err(nb::Error::WouldBlock);
        }
        self.0.udr0().write(|w| w.set(byte));
        Ok(())
    }
}

impl ufmt::uWrite for Serial {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        text.bytes().try_for_each(|byte| nb::block!(self.write(byte)))
    }
}

/// Pin D2, as an output.
pub struct D2(PORTD);

impl D2 {
    /// It is at its idle level from the first moment, as a module would take any other for a byte.
    pub fn new(port: PORTD, idle: PinState) -> Self {
        port.portd().modify(|_, w| w.pd2().bit(idle.into()));
        port.ddrd().modify(|_, w| w.pd2().set_bit());
        Self(port)
    }
}

impl ErrorType for D2 {
    type Error = Infallible;
}

impl OutputPin for D2 {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.portd().modify(|_, w| w.pd2().clear_bit());
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.portd().modify(|_, w| w.pd2().set_bit());
        Ok(())
    }
}

/// Lets timer 1 run freely at [`CLOCK_HZ`], and returns a closure that reads it.
pub fn counter(timer: TC1) -> impl FnMut() -> u16 {
    timer.tccr1b().write(|w| w.cs1().direct());
    move || timer.tcnt1().read().bits()
}

/// The guard of a `PinPort`, which holds interrupts back while a byte is sent.
pub fn without_interrupts(send: &mut dyn FnMut()) {
    avr_device::interrupt::free(|_| send());
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1000));
    }

    fn delay_us(&mut self, us: u32) {
        avr_device::asm::delay_cycles(us.saturating_mul(CLOCK_HZ / 1_000_000));
    }
}

pub fn stop() -> ! {
    loop {
        avr_device::asm::sleep();
    }
}
