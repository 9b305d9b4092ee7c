//! Reading the user's text, images and traces.

mod image;

use std::ffi::OsStr;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use embedded_graphics::prelude::Size;
use encoding_rs::{UTF_8, WINDOWS_1252};
use serial_lcd_sim::Trace;

use self::image::image;
use crate::args::{Action, Hardware};
use crate::job::Job;
use crate::output::OPTIONS_COMMENT;
use crate::setup::Module;

/// Reads all that `action` is to show on a `screen` of `module`.
pub fn job(action: &Action, module: &Module, screen: Size) -> Result<Job> {
    Ok(match action {
        Action::Demo => Job::Demo,
        Action::TestCard => Job::TestCard,
        Action::Text { string } => Job::Text(text(string)?),
        Action::Show { images } => {
            ensure!(
                !module.has_cells,
                "show needs a graphic module, and {} has only characters",
                module.name
            );
            Job::Show(images.iter().map(|path| image(path, screen)).collect::<Result<_>>()?)
        }
        Action::Replay { .. } => bail!("a replay does not go through a driver"),
    })
}

/// By its byte-order mark; failing that as UTF-8; and if it is not that either, as Windows-1252.
fn decode(bytes: &[u8]) -> Result<String> {
    let is_utf_32 = bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF");
    ensure!(!is_utf_32, "it is UTF-32; save it as UTF-8 or UTF-16");
    let fallback = if std::str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    Ok(fallback.decode(bytes).0.into_owned())
}

fn text(argument: &OsStr) -> Result<String> {
    let mut bytes = argument.as_encoded_bytes().to_vec();
    if argument == "-" {
        bytes.clear();
        std::io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    }
    decode(&bytes).context("cannot read the text")
}

/// The trace, and the hardware that it says it was recorded with.
pub fn trace(path: &Path) -> Result<(Trace, Hardware)> {
    let read = || -> Result<(Trace, Hardware)> {
        let text = decode(&std::fs::read(path)?)?;
        let options = text.split(['\r', '\n']).find_map(|line| line.strip_prefix(OPTIONS_COMMENT));
        let words = ["serial-lcd"].into_iter().chain(options.unwrap_or("").split_whitespace());
        // It is only a comment, so one that is not options is no error.
        Ok((text.parse()?, Hardware::try_parse_from(words).unwrap_or_default()))
    };
    read().with_context(|| format!("cannot read the trace {}", path.display()))
}
