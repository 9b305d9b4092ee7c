//! Stopping the core until a timer alarm.

use rp2040_hal::Timer;
use rp2040_hal::fugit::MicrosDurationU32;
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::timer::{Alarm, Alarm0};

pub struct Sleeper(Alarm0);

impl Sleeper {
    pub fn new(timer: &mut Timer) -> Self {
        let mut alarm = timer.alarm_0().unwrap();
        alarm.enable_interrupt();
        // SAFETY: the handler shares nothing with the program.
        unsafe { pac::NVIC::unmask(pac::Interrupt::TIMER_IRQ_0) };
        Self(alarm)
    }

    pub fn sleep(&mut self, micros: u32) {
        if micros > 0 && self.0.schedule(MicrosDurationU32::micros(micros)).is_ok() {
            while !self.0.finished() {
                cortex_m::asm::wfe();
            }
        }
    }
}

/// The interrupt only has to wake the core.
#[interrupt]
fn TIMER_IRQ_0() {
    // SAFETY: these writes only acknowledge this interrupt, which the HAL forces for an alarm that is already due.
    let timer = unsafe { pac::TIMER::steal() };
    timer.intf().write(|w| w.alarm_0().clear_bit());
    timer.intr().write(|w| w.alarm_0().clear_bit_by_one());
}
