//! Loads all that the command line names, as a job or a trace.

use std::cell::OnceCell;
use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use serial_lcd_sim::Trace;

use crate::args::{Action, Args, Hardware};
use crate::input::limit::MOST_TRACE_LINES;
use crate::input::text::Decoder;
use crate::input::{image, limit};
use crate::job::{Follow, Job, Text};
use crate::output::OPTIONS_COMMENT;
use crate::page::emulator::Dialect;
use crate::setup::Setup;

/// Reads all that the command is to show.
pub fn job(args: &Args, setup: &Setup) -> Result<Job> {
    Ok(match &args.action {
        Action::Demo => Job::Demo,
        Action::TestCard => Job::TestCard,
        Action::Follow { terminal, style, service } => Job::Follow(Follow {
            dialect: if *terminal { Dialect::Terminal } else { Dialect::Script },
            style: *style,
            service: *service,
            has_port: args.port.is_some(),
            input: OnceCell::new(),
        }),
        Action::Clear => Job::Clear,
        Action::Beep => Job::Beep,
        Action::Backlight { level } => Job::Backlight(*level),
        Action::Text { string, at, width, style } => Job::Text(Text {
            text: text(string).context("cannot read the text")?,
            at: at.unwrap_or_default(),
            width: *width,
            style: *style,
        }),
        Action::Show { images, play, loops } => {
            let module = setup.module;
            ensure!(
                !module.has_cells,
                "show needs a graphic module, and {} has only characters",
                module.name
            );
            let images = image::load(images, setup.picture_size(), *play || *loops)?;
            Job::Show { images, loops: *loops }
        }
        Action::Replay { .. } => bail!("a replay does not go through a driver"),
    })
}

fn text(argument: &OsStr) -> Result<String> {
    let bytes = if argument == "-" {
        limit::TEXT.read(io::stdin())?
    } else {
        argument.as_encoded_bytes().to_vec()
    };
    Decoder::default().decode(&bytes, true)
}

/// The trace, and the hardware that it says it was recorded with.
pub fn trace(path: &Path) -> Result<(Trace, Hardware)> {
    let read = || -> Result<(Trace, Hardware)> {
        let text = Decoder::default().decode(&limit::TRACE.read(File::open(path)?)?, true)?;
        let lines = || text.split(['\r', '\n']).filter(|line| !line.is_empty());
        ensure!(
            lines().nth(MOST_TRACE_LINES).is_none(),
            "it is over the limit of {MOST_TRACE_LINES} lines"
        );
        let options = lines().find_map(|line| line.strip_prefix(OPTIONS_COMMENT));
        let words = ["serial-lcd"].into_iter().chain(options.unwrap_or("").split_whitespace());
        // It is only a comment, so one that is not options is no error.
        Ok((text.parse()?, Hardware::try_parse_from(words).unwrap_or_default()))
    };
    read().with_context(|| format!("cannot read the trace {}", path.display()))
}
