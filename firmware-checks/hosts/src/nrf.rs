//! The rows for embassy-nrf and nrf-hal, on an nRF52840.

use core::convert::identity;

use embassy_nrf::{buffered_uarte::BufferedUarte, uarte::Uarte};
use embassy_time::Delay;
use nrf_hal::pac::UARTE0;
use nrf_hal::uarte::{UarteRx, UarteTx};
use sgd_a::{Backlog, JoinedPort, Micros};
use sparkfun_glcd::{Panel128x64, green};

pub async fn uarte(uarte: fn() -> Uarte<'static>) {
    embassy_nrf!((uarte()), Delay);
}

pub async fn buffered_uarte(uarte: fn() -> BufferedUarte<'static>) {
    embassy_nrf_buffered!((uarte()), Delay);
}

pub fn halves(
    tx: fn() -> UarteTx<UARTE0>,
    rx: fn() -> UarteRx<UARTE0>,
    delay: fn() -> nrf_hal::Delay,
) {
    nrf_hal!((tx()), delay());
    nrf_hal_halves!((tx(), rx()), delay());
}
