//! `serial-lcd`: drive, try and bring up a serial LCD from a PC, on a real port or the simulator.

// These macros panic if the write fails.
#![deny(clippy::print_stderr, clippy::print_stdout)]

mod args;
mod characters;
mod demo;
mod display;
mod follow;
mod input;
mod job;
mod load;
mod message;
mod modules;
mod output;
mod page;
mod port;
mod reconnect;
mod repertoire;
mod run;
mod session;
mod setup;
mod show;
mod signal;
mod test_card;
mod text;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, bail, ensure};
use clap::Parser;
use serial_lcd_common::api::SerialPort;

use crate::args::{Action, Args};
use crate::job::Job;
use crate::output::Outputs;
use crate::session::Session;
use crate::setup::Start;

fn run(mut args: Args) -> Result<ExitCode> {
    signal::catch(matches!(&args.action, Action::Follow { service, .. } if service.clear_on_exit))?;
    if args.port.is_some() && args.hardware.module.is_none() {
        bail!("--port needs --module, as one module's commands can do lasting harm to another");
    }
    if let Action::Replay { trace } = &args.action {
        if args.port.is_some() {
            bail!("replay plays into the simulator, so it takes no --port");
        }
        let (trace, recorded_with) = load::trace(trace)?;
        args.hardware.default_to(recorded_with);
        let setup = args.setup()?;
        let (outputs, sim) =
            (Outputs::check(args.snapshot.clone(), args.trace.clone())?, setup.sim());
        sim.replay(&trace);
        outputs.write(&sim, setup.module.has_cells, &setup.options())?;
        return output::report(&sim, setup.module.has_cells);
    }
    let setup = args.setup()?;
    let sim = setup.sim();
    let job = load::job(&args, &setup)?;
    if let (Job::Follow(follow), Some(path)) = (&job, &args.port) {
        ensure!(
            args.snapshot.is_none() && args.trace.is_none(),
            "follow on a real port is not simulated, so it has no --snapshot or --trace"
        );
        return reconnect::follow(path, &job, follow.service, setup).map(|()| ExitCode::SUCCESS);
    }
    let serial = args.port.as_deref().map(|path| SerialPort::open(path, setup.baud)).transpose()?;
    let outputs = Outputs::check(args.snapshot.clone(), args.trace.clone())?;

    // A real run is simulated first, which gives its length and the pictures to expect.
    if setup.start == Start::Keep {
        sim.finish();
    }
    let mut simulation = Session::simulated(sim.clone(), args.trace.is_some(), args.hold);
    (setup.module.run)(&job, &setup, &mut simulation)?;
    outputs.write(&sim, setup.module.has_cells, &setup.options())?;
    let Some(serial) = serial else {
        simulation.cards.iter().try_for_each(|card| writeln!(io::stdout(), "{card}"))?;
        return output::report(&sim, setup.module.has_cells);
    };
    let bytes = matches!(args.action, Action::Show { play: false, loops: false, .. })
        .then(|| simulation.port.sent());
    (setup.module.run)(
        &job,
        &setup,
        &mut Session::real(serial, simulation.cards, bytes, args.hold),
    )?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    signal::survive_file_size_limit();
    let result = run(Args::parse());
    signal::allow();
    result.unwrap_or_else(|error| {
        message::line(format!("error: {error:#}").replace(['\r', '\n'], " ").trim_end());
        ExitCode::FAILURE
    })
}
