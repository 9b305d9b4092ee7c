//! Running a job on a driver, which is the same for every module.

use anyhow::Result;
use embedded_graphics::prelude::DrawTarget;
use serial_lcd_common::api::Error;
use serial_lcd_common::kit::Print;

use crate::job::Job;
use crate::port::{Drivable, Lcd, Port};
use crate::session::Session;
use crate::setup::Setup;
use crate::test_card::{self, Cards};

/// Applies the options that every driver has.
macro_rules! configured {
    ($driver:ident, $config:expr, $setup:ident, $session:ident) => {{
        let baud = $driver::Baud::ALL.iter().find(|baud| baud.bits_per_second() == $setup.baud);
        let config = $config
            .with_baud(*anyhow::Context::context(baud, "no such baud rate")?)
            .with_backlog($session.backlog());
        $setup.margin.map_or(config, |margin| config.with_margin(margin))
    }};
}
pub(crate) use configured;

/// The function that lists a driver's baud rates.
macro_rules! baud_rates {
    ($driver:ident) => {
        || $driver::Baud::ALL.iter().map(|baud| baud.bits_per_second()).collect()
    };
}
pub(crate) use baud_rates;

pub fn start<M: Drivable>(
    config: M::Config,
    cold: bool,
    session: &Session,
) -> Result<Lcd<M>, Error<std::io::Error>> {
    let mut lcd = Lcd::<M>::new(session.port.clone(), session.port.clone(), config);
    if cold { lcd.init_cold() } else { lcd.init() }.map(|()| lcd)
}

pub fn run<M: Cards>(
    lcd: Lcd<M>,
    job: &Job,
    setup: &Setup,
    session: &mut Session,
    demo: fn(Lcd<M>, Port) -> Result<()>,
) -> Result<()> {
    match job {
        Job::Demo => demo(lcd, session.port.clone()),
        Job::TestCard => test_card::run(lcd.into_buffered(), setup.module.has_cells, session),
        Job::Text(text) => {
            let mut lcd = lcd;
            lcd.send(Print::new(text))?;
            Ok(lcd.flush()?)
        }
        Job::Show(pictures) => {
            let mut screen = lcd.into_buffered();
            for picture in pictures {
                screen.draw_iter(picture.pixels())?;
                screen.flush()?;
                session.end_frame();
            }
            Ok(())
        }
    }
}
