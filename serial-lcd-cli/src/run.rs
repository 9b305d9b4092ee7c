//! Running a job on a driver, which is the same for every module.

use anyhow::{Result, bail};
use serial_lcd_common::api::Error;

use crate::display::{Display, Styles};
use crate::job::{Job, Percent};
use crate::port::{Drivable, Lcd, PortError};
use crate::session::Session;
use crate::setup::{Setup, Start};
use crate::test_card::{self, Cards};
use crate::{follow, text};

/// The jobs that each module does in its own way, or refuses.
pub trait Extras: Drivable {
    /// Does `demo` or `show`.
    fn draw(lcd: Lcd<Self>, job: &Job, setup: &Setup, session: &mut Session) -> Result<()>;

    fn backlight(_lcd: &mut Lcd<Self>, _level: Percent, setup: &Setup) -> Result<()> {
        bail!("{} has no backlight", setup.module.name)
    }

    fn beep(_lcd: &mut Lcd<Self>, setup: &Setup) -> Result<()> {
        bail!("{} has no sounder", setup.module.name)
    }
}

/// Applies the options that every driver has. Both kinds of port drain in their `flush`.
macro_rules! configured {
    ($driver:ident, $config:expr, $setup:ident) => {{
        let baud = $driver::Baud::ALL.iter().find(|baud| baud.bits_per_second() == $setup.baud);
        let config = $config
            .with_baud(*anyhow::Context::context(baud, "no such baud rate")?)
            .with_backlog($driver::Backlog::NONE);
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
    start: Start,
    session: &Session,
) -> Result<Lcd<M>, Error<PortError>> {
    let mut lcd = Lcd::<M>::new(session.port.clone(), session.port.clone(), config);
    match start {
        Start::Unknown => lcd.init(),
        Start::Cold => lcd.init_cold(),
        Start::Keep => lcd.resume(),
    }?;
    Ok(lcd)
}

pub fn run<M: Cards + Extras + Styles>(
    mut lcd: Lcd<M>,
    job: &Job,
    setup: &Setup,
    session: &mut Session,
) -> Result<()> {
    match job {
        Job::Demo | Job::Show { .. } => return M::draw(lcd, job, setup, session),
        Job::TestCard => {
            return test_card::run(lcd.into_buffered(), setup.module.has_cells, session);
        }
        Job::Text(job) => {
            return text::run(Display::new(lcd, job.style.font, setup)?, job, session);
        }
        Job::Follow(job) => {
            return follow::run(Display::new(lcd, job.style.font, setup)?, job, setup, session);
        }
        Job::Clear if setup.start == Start::Keep => lcd.clear()?,
        // The start has done it.
        Job::Clear => {}
        Job::Backlight(level) => M::backlight(&mut lcd, *level, setup)?,
        Job::Beep => M::beep(&mut lcd, setup)?,
    }
    Ok(lcd.flush()?)
}
