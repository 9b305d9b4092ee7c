//! What to do. All input but that of `follow` is already read, so that bad input sends nothing.

use std::cell::OnceCell;
use std::time::Duration;

use clap::{Args, ValueEnum};

use crate::input::image::Frame;
use crate::input::stream::Stream;
use crate::page::emulator::Dialect;
use crate::page::layout::{Align, Cell, Overflow};

#[derive(Debug)]
pub enum Job {
    Demo,
    Text(Text),
    Follow(Follow),
    Show {
        /// An image that is not played has one frame, which lasts no time.
        images: Vec<Vec<Frame>>,
        loops: bool,
    },
    Clear,
    Backlight(Percent),
    Beep,
    TestCard,
}

#[derive(Debug)]
pub struct Text {
    pub text: String,
    pub at: Cell,
    /// The cells of each row that it replaces.
    pub width: Option<u8>,
    pub style: Style,
}

#[derive(Debug)]
pub struct Follow {
    pub dialect: Dialect,
    pub style: Style,
    pub service: Service,
    /// Whether it is for a real port. A run on the simulator then only finds the screen's size, and begins the input.
    pub has_port: bool,
    /// It begins once the screen's size is known, and outlasts a port that goes away.
    pub input: OnceCell<Stream>,
}

// The options of `follow` that let it run unattended.
#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "As a service")]
pub struct Service {
    /// Start the module and send the screen again this often, in case it lost power. Writes no stored memory
    #[arg(long, value_name = "SECONDS", value_parser = period, allow_negative_numbers = true)]
    pub refresh: Option<Duration>,
    /// Wait for a port that is missing or goes away, and then put the screen back
    #[arg(long)]
    pub reconnect: bool,
    /// Blank the screen at the end of the input, on Ctrl-C and on SIGTERM
    #[arg(long)]
    pub clear_on_exit: bool,
}

fn period(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.1..=1e6).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds from 0.1 to 1000000")
}

// The options of both `text` and `follow`.
#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Layout")]
pub struct Style {
    /// Wrap a long line, break it between words, cut it, or scroll it as a marquee [default: wrap]
    #[arg(long, value_name = "HOW")]
    pub overflow: Option<Overflow>,
    /// Where a short line goes in its row
    #[arg(long, value_name = "WHERE", value_enum, default_value_t)]
    pub align: Align,
    /// SGX-120: wide, tall or large. Green's firmware: small
    #[arg(long, value_enum, default_value_t)]
    pub font: Font,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Font {
    #[default]
    Normal,
    Small,
    Wide,
    Tall,
    Large,
}

/// From 0 to 100.
#[derive(Clone, Copy, Debug)]
pub struct Percent(pub u8);
