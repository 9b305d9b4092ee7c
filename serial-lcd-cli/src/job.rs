//! What to do. All input but that of `follow` is already read, so that bad input sends nothing.

use clap::{Args, ValueEnum};

use crate::input::image::Frame;
use crate::page::layout::{Align, Cell, Overflow};

#[derive(Debug)]
pub enum Job {
    Demo,
    Text(Text),
    Follow,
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

// The options of both `text` and `follow`.
#[derive(Clone, Copy, Debug, Args)]
pub struct Style {
    /// What becomes of a line that is too long for its row [default: wrap]
    #[arg(long, value_name = "HOW")]
    pub overflow: Option<Overflow>,
    /// Where a shorter one goes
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
