//! SparkFun 128x64 on embassy: a ring that grows and starts again.
#![no_std]
#![no_main]

use embassy_time::{Delay, Timer};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use esp_hal::timer::timg::TimerGroup;
use esp_hal::uart::{self, TxError, UartTx};
use panic_halt as _;
use sparkfun_glcd::{AsyncLcd, Backlog, Config, Error, Panel128x64};

esp_bootloader_esp_idf::esp_app_desc!();

async fn run(uart: UartTx<'_, esp_hal::Async>) -> Result<(), Error<TxError>> {
    let config = Config::new(Panel128x64).with_backlog(Backlog::NONE);
    let mut screen = AsyncLcd::new(uart, Delay, config).into_buffered();
    screen.init().await?;
    for diameter in (4..64).step_by(4).cycle() {
        screen.clear(BinaryColor::Off)?;
        let ring = Circle::with_center(screen.bounding_box().center(), diameter);
        ring.into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1)).draw(&mut screen)?;
        screen.flush().await?;
        Timer::after_millis(100).await;
    }
    Ok(())
}

#[esp_rtos::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let p = esp_hal::init(esp_hal::Config::default());
    esp_rtos::start(TimerGroup::new(p.TIMG0).timer0, p.FROM_CPU_INTR0);
    // Not UART0: its boot messages would reach the module.
    let uart = UartTx::new(p.UART1, uart::Config::default().with_baudrate(115_200)).unwrap();
    run(uart.with_tx(p.GPIO4).into_async()).await.unwrap();
}
