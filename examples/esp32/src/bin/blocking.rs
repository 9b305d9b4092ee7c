//! SparkFun 128x64: the uptime in the module's own font, inside a box.
#![no_std]
#![no_main]

use esp_hal::delay::Delay;
use esp_hal::time::Instant;
use esp_hal::uart::{self, TxError, UartTx};
use panic_halt as _;
use sparkfun_glcd::command::{MoveTo, Outline};
use sparkfun_glcd::{Backlog, Config, Error, Lcd, Panel128x64, Position};

esp_bootloader_esp_idf::esp_app_desc!();

fn run(uart: UartTx<'_, esp_hal::Blocking>) -> Result<(), Error<TxError>> {
    let mut lcd =
        Lcd::new(uart, Delay::new(), Config::new(Panel128x64).with_backlog(Backlog::NONE));
    lcd.init()?;
    lcd.send(Outline::new(Position::new(0, 16)?, Position::new(127, 39)?))?;
    loop {
        lcd.send(MoveTo::new(2, 3)?)?;
        write!(lcd, "up {} s", Instant::now().duration_since_epoch().as_secs())?;
        Delay::new().delay_millis(500);
    }
}

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    // Not UART0: its boot messages would reach the module.
    let uart = UartTx::new(p.UART1, uart::Config::default().with_baudrate(115_200)).unwrap();
    panic!("{:?}", run(uart.with_tx(p.GPIO4)));
}
