//! SparkFun 128x64 in a superloop: it animates, blinks the LED on time, and sleeps whenever it can.
#![no_std]
#![no_main]

#[path = "sparkfun/picture.rs"]
mod picture;

use embedded_hal::digital::StatefulOutputPin;
use pico::sleep::Sleeper;
use rp2040_hal::gpio::OutputOverride;
use sparkfun_glcd::{Config, Instant, Panel128x64, PolledLcd};

const BLINK_MICROS: u64 = 100_000;
/// The ball takes a step at each blink, from this one on. Until then the backpack is starting.
const FIRST_STEP: i32 = 25;

#[rp2040_hal::entry]
fn main() -> ! {
    let (uart, mut timer, mut led) = pico::set_up(115_200, OutputOverride::DontInvert);
    let mut sleeper = Sleeper::new(&mut timer);
    let now = || timer.get_counter().ticks();
    let mut screen = PolledLcd::new(uart, Config::new(Panel128x64)).into_buffered();
    let (mut next_blink, mut blinks) = (now(), 0_i32);
    loop {
        if now() >= next_blink {
            let Ok(()) = led.toggle();
            (next_blink, blinks) = (next_blink + BLINK_MICROS, blinks.saturating_add(1));
            let Ok(()) =
                picture::draw((blinks - FIRST_STEP).clamp(0, picture::LAST_FRAME), &mut screen);
        }
        // This starts the backpack, and from then on sends whatever has changed.
        let next_update = screen.update(|| Instant::from_micros(now() as u32)).unwrap();
        let until_blink = next_blink.saturating_sub(now()) as u32;
        sleeper.sleep(next_update.map_or(until_blink, |time| time.0.min(until_blink)));
    }
}
