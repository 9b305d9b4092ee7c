//! The backpack with Jon Green's free replacement firmware, version 1.38.
//!
//! That firmware has a bitmap command that keeps up with the line, which makes pictures four to seven times faster. Build
//! the driver from this module's [`Config`] and [`Lcd`], and use it as you would the stock driver:
//!
//! ```
//! use sparkfun_glcd::green::{Config, Lcd, command::SetBacklight};
//! use sparkfun_glcd::Panel128x64;
//! # use serial_lcd_sim::{Model, Quirk, Sim};
//! # let sim = Sim::new(Model::Sparkfun128x64).with_quirk(Quirk::FirmwareGreen);
//! # let (uart, delay) = (sim.port(), sim.delay());
//!
//! let mut lcd = Lcd::new(uart, delay, Config::new(Panel128x64));
//! lcd.init()?;
//! lcd.send(SetBacklight::new(40)?)?;
//! lcd.print("Hello")?;
//! # assert_eq!(sim.text()[0], "Hello");
//! # Ok::<(), sparkfun_glcd::Error<serial_lcd_sim::PortError>>(())
//! ```
//!
//! A command that only Green's firmware has does not compile for the stock firmware:
//!
//! ```compile_fail,E0277
//! use sparkfun_glcd::{Config, Lcd, Panel128x64, green::command::Video};
//! # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Sparkfun128x64);
//! Lcd::new(sim.port(), sim.delay(), Config::new(Panel128x64)).send(Video::Reverse);
//! ```

pub mod command;
mod config;
mod formulas;
#[cfg(feature = "graphics")]
mod graphics;
mod highlight;
mod modes;
mod module;
#[cfg(feature = "graphics")]
mod plan;
mod polygon_fill;
mod protocol;
mod question;
mod scroll;
mod start;
mod state;
mod text;
mod timing;

pub use config::Config;
use serial_lcd_common::api::{Blocking, Driver, Unbuffered};
#[doc(inline)]
pub use serial_lcd_common::kit::{TwoWay, Wiring, WriteOnly};
pub use state::Module;
pub use timing::Timing;

/// The blocking driver, for the panel `S` wired as `W`.
#[doc = serial_lcd_common::methods!(blocking)]
#[doc = serial_lcd_common::methods!(graphic)]
#[doc = serial_lcd_common::methods!(paged)]
pub type Lcd<S, W, P, D, B = Unbuffered> = Driver<Module<S, W>, Blocking<P, D>, B>;

/// The async driver.
#[doc = serial_lcd_common::methods!(asynchronous)]
#[cfg(feature = "async")]
pub type AsyncLcd<S, W, P, D, B = Unbuffered> =
    Driver<Module<S, W>, serial_lcd_common::api::Async<P, D>, B>;

/// The driver for a superloop.
#[doc = serial_lcd_common::methods!(polled)]
#[cfg(feature = "nb")]
pub type PolledLcd<S, W, P, B = Unbuffered> =
    Driver<Module<S, W>, serial_lcd_common::api::Polled<P>, B>;
