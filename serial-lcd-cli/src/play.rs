//! Building the right driver, and running a job on it.

use anyhow::{Context, Result};
use embedded_graphics::prelude::DrawTarget;
use parallax_lcd::{Model27977, Model27979};
use serial_lcd_common::api::{Blocking, Driver, Error, Unbuffered};
use serial_lcd_common::kit::{BlockingWiring, Graphic, Print};
use serial_lcd_sim::Quirk;
use sgd_a::{BitOrder, ToneOrder, Wiring};
use sparkfun_glcd::{Firmware, Panel, Panel128x64, Panel160x128};

use crate::args::Module;
use crate::demo;
use crate::job::Job;
use crate::setup::Setup;
use crate::stage::{Stage, Wire};
use crate::test_card::{self, Cards};

/// A module that the program can drive.
pub trait Drivable: Graphic<Wiring: BlockingWiring<Wire>> {}

impl<M: Graphic<Wiring: BlockingWiring<Wire>>> Drivable for M {}

pub type Lcd<M, B = Unbuffered> = Driver<M, Blocking<Wire, Wire>, B>;
pub type Screen<M> = Lcd<M, <M as Graphic>::Canvas>;

/// Applies the options that every driver has.
macro_rules! configured {
    ($driver:ident, $config:expr, $setup:ident, $stage:ident) => {{
        let baud = $driver::Baud::ALL.iter().find(|baud| baud.bits_per_second() == $setup.baud);
        let config =
            $config.with_baud(*baud.context("no such baud rate")?).with_backlog($stage.backlog());
        $setup.margin.map_or(config, |margin| config.with_margin(margin))
    }};
}

fn start<M: Drivable>(
    config: M::Config,
    cold: bool,
    stage: &Stage,
) -> Result<Lcd<M>, Error<std::io::Error>> {
    let mut lcd = Lcd::<M>::new(stage.wire.clone(), stage.wire.clone(), config);
    if cold { lcd.init_cold() } else { lcd.init() }.map(|()| lcd)
}

fn run<M: Cards>(
    lcd: Lcd<M>,
    job: &Job,
    setup: &Setup,
    stage: &mut Stage,
    demo: fn(Lcd<M>, Wire) -> Result<()>,
) -> Result<()> {
    match job {
        Job::Demo => demo(lcd, stage.wire.clone()),
        Job::TestCard => test_card::run(lcd.into_buffered(), setup.module, stage),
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
                stage.end_frame();
            }
            Ok(())
        }
    }
}

fn sgd_a_config<W: Wiring>(
    mut config: sgd_a::Config<W>,
    setup: &Setup,
    stage: &Stage,
) -> Result<sgd_a::Config<W>> {
    if setup.quirks.contains(&Quirk::Bit7OnTop) {
        config = config.with_bit_order(BitOrder::Bit7OnTop);
    }
    if setup.quirks.contains(&Quirk::ToneDurationLast) {
        config = config.with_tone_order(ToneOrder::DurationLast);
    }
    Ok(configured!(sgd_a, config, setup, stage))
}

fn sgd_a(job: &Job, setup: &Setup, stage: &mut Stage) -> Result<()> {
    if !setup.write_only {
        match start::<sgd_a::Module>(
            sgd_a_config(sgd_a::Config::new(), setup, stage)?,
            setup.cold,
            stage,
        ) {
            Err(Error::Timeout) => {
                eprintln!("warning: the SGD-A does not answer, so going on as with --write-only")
            }
            started => return run(started?, job, setup, stage, demo::dashboard),
        }
    }
    // The unanswered pings have already ended any half-sent command.
    let config = sgd_a_config(sgd_a::Config::write_only(), setup, stage)?;
    let lcd = start::<sgd_a::Module<_>>(config, setup.cold || !setup.write_only, stage)?;
    run(lcd, job, setup, stage, demo::dashboard)
}

fn sparkfun<S: Panel>(panel: S, job: &Job, setup: &Setup, stage: &mut Stage) -> Result<()> {
    let firmware =
        if setup.quirks.contains(&Quirk::Firmware2009) { Firmware::V2009 } else { Firmware::V2013 };
    let config = configured!(
        sparkfun_glcd,
        sparkfun_glcd::Config::new(panel).with_firmware(firmware),
        setup,
        stage
    );
    run(
        start::<sparkfun_glcd::Module<S>>(config, setup.cold, stage)?,
        job,
        setup,
        stage,
        demo::dashboard,
    )
}

fn parallax<M: parallax_lcd::Model>(
    model: M,
    job: &Job,
    setup: &Setup,
    stage: &mut Stage,
) -> Result<()>
where
    parallax_lcd::Module<M>: Cards<Config = parallax_lcd::Config<M>, Wiring = sgd_a::WriteOnly>,
{
    let config = configured!(parallax_lcd, parallax_lcd::Config::new(model), setup, stage);
    run(
        start::<parallax_lcd::Module<M>>(config, setup.cold, stage)?,
        job,
        setup,
        stage,
        demo::characters,
    )
}

pub fn play(job: &Job, setup: &Setup, stage: &mut Stage) -> Result<()> {
    match setup.module {
        Module::SgdA => sgd_a(job, setup, stage),
        Module::Sgx120 => {
            let config = configured!(sgx120, sgx120::Config::new(), setup, stage);
            run(
                start::<sgx120::Module>(config, setup.cold, stage)?,
                job,
                setup,
                stage,
                demo::dashboard,
            )
        }
        Module::Sparkfun128x64 => sparkfun(Panel128x64, job, setup, stage),
        Module::Sparkfun160x128 => sparkfun(Panel160x128, job, setup, stage),
        Module::Parallax2x16 => parallax(Model27977, job, setup, stage),
        Module::Parallax4x20 => parallax(Model27979, job, setup, stage),
    }
}
