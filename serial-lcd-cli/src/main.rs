//! `serial-lcd`: try and bring up a serial LCD from a PC, on a real port or the simulator.

mod args;
mod demo;
mod input;
mod job;
mod output;
mod play;
mod serial;
mod setup;
mod stage;
mod test_card;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::Parser;
use embedded_graphics::prelude::OriginDimensions;

use crate::args::{Action, Args};
use crate::job::Job;
use crate::output::Outputs;
use crate::serial::Serial;
use crate::setup::Setup;
use crate::stage::Stage;

fn run(mut args: Args) -> Result<ExitCode> {
    if args.port.is_some() && args.hardware.module.is_none() {
        bail!("--port needs --module, as one module's commands can do lasting harm to another");
    }
    if let Action::Replay { trace } = &args.action {
        if args.port.is_some() {
            bail!("replay plays into the simulator, so it takes no --port");
        }
        let (trace, recorded_with) = input::trace(trace)?;
        args.hardware.default_to(recorded_with);
        let setup = Setup::new(&args)?;
        let (outputs, sim) = (Outputs::check(&args)?, setup.sim());
        sim.replay(&trace);
        outputs.write(&sim, &setup)?;
        return output::report(&sim, &setup);
    }
    let setup = Setup::new(&args)?;
    let sim = setup.sim();
    let job = Job::load(&args.action, &setup, sim.screen().size())?;
    let serial = args.port.as_deref().map(|path| Serial::open(path, setup.baud)).transpose()?;
    let outputs = Outputs::check(&args)?;

    // A real run is rehearsed first, which gives its length and the pictures to expect.
    let mut rehearsal = Stage::simulated(sim.clone(), &args);
    play::play(&job, &setup, &mut rehearsal)?;
    outputs.write(&sim, &setup)?;
    let Some(serial) = serial else {
        rehearsal.cards.iter().try_for_each(|card| writeln!(io::stdout(), "{card}"))?;
        return output::report(&sim, &setup);
    };
    let bytes = matches!(job, Job::Show(_)).then(|| sim.trace().bytes().len());
    play::play(&job, &setup, &mut Stage::real(serial, rehearsal.cards, bytes, &args))?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    run(Args::parse()).unwrap_or_else(|error| {
        eprintln!("error: {}", format!("{error:#}").replace(['\r', '\n'], " ").trim_end());
        ExitCode::FAILURE
    })
}
