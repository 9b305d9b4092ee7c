//! The rows for embassy-stm32 and stm32f4xx-hal, on an STM32F401.

use core::convert::identity;

use embassy_stm32::mode::Async;
use embassy_stm32::usart::{BufferedUart, Uart};
use embassy_time::Delay;
use sgd_a::{Backlog, JoinedPort, Micros, NbPort};
use sparkfun_glcd::{Panel128x64, green};
use stm32f4xx_hal::{pac::USART2, serial::Serial, timer::SysDelay};

pub async fn uart(uart: fn() -> Uart<'static, Async>) {
    embassy_stm32!((uart()), Delay);
}

pub async fn buffered_uart(uart: fn() -> BufferedUart<'static>) {
    embassy_stm32_buffered!((uart()), Delay);
    embassy_1_khz!((uart()), Delay);
    embassy_stm32_buffered!((JoinedPort::new(uart().split().0, uart().split().1)), Delay);
}

pub fn serial(serial: fn() -> Serial<USART2>, delay: fn() -> SysDelay) {
    stm32_hal!((serial()), delay());
    stm32_hal!((JoinedPort::new(serial().split().0, serial().split().1)), delay());
}
