//! SparkFun 128x64 on embassy: an animated dashboard, while a second task blinks the LED.
#![no_std]
#![no_main]

mod picture;

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::uart::{self, BufferedInterruptHandler, BufferedUart};
use embassy_rp::{bind_interrupts, peripherals::UART0};
use embassy_time::{Delay, Duration, Ticker, Timer};
use panic_halt as _;
use sparkfun_glcd::{AsyncLcd, Backlog, Config, Error, Panel128x64};

bind_interrupts!(struct Irqs { UART0_IRQ => BufferedInterruptHandler<UART0>; });

#[embassy_executor::task]
async fn blink(mut led: Output<'static>) {
    let mut ticker = Ticker::every(Duration::from_millis(100));
    loop {
        led.toggle();
        ticker.next().await;
    }
}

async fn dashboard(uart: BufferedUart) -> Result<(), Error<uart::Error>> {
    // This port's flush returns with its FIFO still full.
    let config = Config::new(Panel128x64).with_backlog(Backlog(33));
    let mut screen = AsyncLcd::new(uart, Delay, config).into_buffered();
    screen.init().await?;
    for frame in 0..=picture::LAST_FRAME {
        picture::draw(frame, &mut screen)?;
        screen.flush().await?;
        Timer::after_millis(50).await;
    }
    Ok(())
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    spawner.spawn(blink(Output::new(p.PIN_25, Level::Low)).unwrap());

    let mut config = uart::Config::default();
    config.baudrate = 115_200;
    let (mut tx, mut rx) = ([0; 64], [0; 1]);
    dashboard(BufferedUart::new(p.UART0, p.PIN_0, p.PIN_1, Irqs, &mut tx, &mut rx, config))
        .await
        .unwrap();
}
