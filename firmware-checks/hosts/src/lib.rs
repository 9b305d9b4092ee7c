//! Rows of `docs/hosts.md`, type-checked against the real HALs. It is no example to copy.
//!
//! The build script makes a macro of each row, named after its profile. It takes the port and the delay, and
//! supplies the page's own driver, adapter and line. A row that no function here uses fails the build.
//! Each port comes from a function, as every driver needs one of its own.
#![no_std]
#![deny(unused_macros)]

/// Starts each module that can answer, and prints on it.
macro_rules! drive {
    (reads: yes, $($row:tt)*) => {
        drive!(sgd_a, sgd_a::Config::new(), $($row)*);
        drive!(green, green::Config::two_way(Panel128x64), $($row)*);
    };
    (reads: no, $($row:tt)*) => {
        drive!(sgd_a, sgd_a::Config::write_only(), $($row)*);
        drive!(green, green::Config::new(Panel128x64), $($row)*);
    };
    ($module:ident, $config:expr, Lcd, $port:expr, $delay:expr, $($line:tt)*) => {
        let mut lcd = $module::Lcd::new($port, $delay, $config $($line)*);
        _ = (lcd.init(), write!(lcd, "{}", 1));
    };
    ($module:ident, $config:expr, AsyncLcd, $port:expr, $delay:expr, $($line:tt)*) => {
        let mut lcd = $module::AsyncLcd::new($port, $delay, $config $($line)*);
        _ = (lcd.init().await, write!(lcd, "{}", 1).await);
    };
}

include!(concat!(env!("OUT_DIR"), "/rows.rs"));

#[cfg(feature = "nrf")]
pub mod nrf;
#[cfg(feature = "stm32")]
pub mod stm32;
