//! One of the programs, for an emulated ATmega328P. The environment's `PROGRAM` is its place in the list.
#![no_std]
#![no_main]

use everyday::{Request, World, programs};

/// The chip's three general-purpose registers, on which `emulate/everyday.mjs` listens.
const ANSWER: *mut u8 = 0x3E as *mut u8;
const ARGUMENT: *mut u8 = 0x4A as *mut u8;
const REQUEST: *mut u8 = 0x4B as *mut u8;

struct Emulator;

impl World for Emulator {
    #[inline(never)]
    fn call(request: Request, argument: u32) -> u32 {
        // SAFETY: these registers exist, and nothing else uses them.
        unsafe {
            argument.to_be_bytes().into_iter().for_each(|byte| ARGUMENT.write_volatile(byte));
            REQUEST.write_volatile(request as u8);
            u32::from_be_bytes([(); 4].map(|()| ANSWER.read_volatile()))
        }
    }
}

const RUN: fn() = match usize::from_str_radix(env!("PROGRAM"), 10) {
    Ok(index) => programs::<Emulator>()[index].run,
    Err(_) => panic!("PROGRAM is not a number"),
};

#[unsafe(no_mangle)]
extern "C" fn main() {
    RUN();
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        Emulator::call(Request::End, 2);
    }
}
