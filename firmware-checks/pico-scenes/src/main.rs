//! Plays a benchmark scene on the emulated Pico, and marks each frame and each poll for the emulator to time.
//!
//! It is no example to copy. `firmware-checks/emulate` puts its input in flash: a module's number, a front's number,
//! and the scene's eight frames as the rows of a PBM file.
#![no_std]
#![no_main]

mod executor;

use embedded_graphics::prelude::*;
use pico::sleep::Sleeper;
use rp2040_hal::gpio::OutputOverride;
use serial_lcd_common::api::{Async, Backlog, Blocking, Driver, Instant, Polled};
use serial_lcd_common::kit::{HasPixelBuffer, WriteOnly};
use sparkfun_glcd::{Panel128x64, Panel160x128, green};

use crate::executor::{AsyncPort, Mark, Sleep, block_on, marked};

const FRAMES: usize = 8;

fn input() -> &'static [u8] {
    // SAFETY: this part of the flash is mapped, and nothing writes it.
    unsafe { core::slice::from_raw_parts(0x1010_0000 as *const u8, 2 + FRAMES * 2560) }
}

/// Draws each frame's changes, and calls `flush`.
fn play<D: DrawTarget<Color = embedded_graphics::pixelcolor::BinaryColor>>(
    target: &mut D,
    mut flush: impl FnMut(&mut D),
) {
    let Size { width, height } = target.bounding_box().size;
    let (stride, mut previous) = (width.div_ceil(8) as usize, &[0; 2560][..]);
    for frame in input()[2..].chunks(stride * height as usize).take(FRAMES) {
        for (index, (new, old)) in
            frame.iter().zip(previous).enumerate().filter(|(_, (new, old))| new != old)
        {
            let first = Point::new((index % stride * 8) as i32, (index / stride) as i32);
            let changed = (0..8).filter(|bit| (new ^ old) << bit & 0x80 != 0);
            _ = target.draw_iter(
                changed
                    .map(|bit| Pixel(first + Point::new(bit, 0), (new << bit & 0x80 != 0).into())),
            );
        }
        marked(Mark::Frame, || flush(target));
        previous = frame;
    }
}

fn run<M: HasPixelBuffer<Wiring = WriteOnly>>(config: M::Config, baud: u32) {
    let (uart, mut timer, _) = pico::set_up(baud, OutputOverride::DontInvert);
    let mut sleeper = Sleeper::new(&mut timer);
    match input()[1] {
        0 => {
            let mut screen =
                Driver::<M, Blocking<_, _>>::new(uart, Sleep(sleeper), config).into_buffered();
            screen.init_cold().unwrap();
            play(&mut screen, |screen| screen.flush().unwrap());
        }
        1 => {
            let clock = || Instant::from_micros(timer.get_counter_low());
            play(&mut Driver::<M, Polled<_>>::new(uart, config).into_buffered(), |screen| {
                while let Some(time) = marked(Mark::Poll, || screen.update(clock).unwrap()) {
                    sleeper.sleep(time.0);
                }
            });
        }
        _ => {
            let mut screen =
                Driver::<M, Async<_, _>>::new(AsyncPort(uart, baud), executor::Delay, config)
                    .into_buffered();
            block_on(screen.init_cold(), &mut sleeper).unwrap();
            play(&mut screen, |screen| block_on(screen.flush(), &mut sleeper).unwrap());
        }
    }
}

#[rp2040_hal::entry]
fn main() -> ! {
    macro_rules! run {
        ($module:ty, $config:expr, $baud:expr) => {
            run::<$module>($config.with_backlog(Backlog::NONE), $baud)
        };
    }
    match input()[0] {
        0 => run!(sgd_a::Module<WriteOnly>, sgd_a::Config::write_only(), 9600),
        1 => run!(sgx120::Module, sgx120::Config::new(), 9600),
        2 => run!(sparkfun_glcd::Module<_>, sparkfun_glcd::Config::new(Panel128x64), 115_200),
        3 => run!(sparkfun_glcd::Module<_>, sparkfun_glcd::Config::new(Panel160x128), 115_200),
        4 => run!(green::Module<_>, green::Config::new(Panel128x64), 115_200),
        _ => run!(green::Module<_>, green::Config::new(Panel160x128), 115_200),
    }
    marked(Mark::End, pico::stop)
}
