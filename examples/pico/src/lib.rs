//! The board: UART0 on GP0 (TX) and GP1 (RX), a timer and the LED.
#![no_std]

pub mod sleep;

use panic_halt as _;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::gpio::bank0::{Gpio0, Gpio1, Gpio25};
use rp2040_hal::gpio::{
    FunctionSioOutput, FunctionUart, OutputOverride, Pin, Pins, PullDown, PullUp,
};
use rp2040_hal::uart::{DataBits, Enabled, StopBits, UartConfig, UartPeripheral};
use rp2040_hal::{Clock, Sio, Timer, Watchdog, clocks, pac};

#[unsafe(link_section = ".boot2")]
#[unsafe(no_mangle)]
#[used]
static BOOT2_FIRMWARE: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

pub type Uart = UartPeripheral<
    Enabled,
    pac::UART0,
    (Pin<Gpio0, FunctionUart, PullDown>, Pin<Gpio1, FunctionUart, PullUp>),
>;

pub type Led = Pin<Gpio25, FunctionSioOutput, PullDown>;

pub fn set_up(baud: u32, tx_polarity: OutputOverride) -> (Uart, Timer, Led) {
    let mut p = pac::Peripherals::take().unwrap();
    let mut watchdog = Watchdog::new(p.WATCHDOG);
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        p.XOSC,
        p.CLOCKS,
        p.PLL_SYS,
        p.PLL_USB,
        &mut p.RESETS,
        &mut watchdog,
    )
    .unwrap();
    let timer = Timer::new(p.TIMER, &mut p.RESETS, &clocks);
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, &mut p.RESETS);
    let mut tx = pins.gpio0.into_function();
    tx.set_output_override(tx_polarity);
    let config = UartConfig::new(baud.Hz(), DataBits::Eight, None, StopBits::One);
    let uart = UartPeripheral::new(p.UART0, (tx, pins.gpio1.reconfigure()), &mut p.RESETS);
    (
        uart.enable(config, clocks.peripheral_clock.freq()).unwrap(),
        timer,
        pins.gpio25.into_push_pull_output(),
    )
}

pub fn stop() -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
