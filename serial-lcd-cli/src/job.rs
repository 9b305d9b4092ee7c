//! What to do. All input but that of `follow` is already read, so that bad input sends nothing.

use crate::input::image::Frame;

#[derive(Debug)]
pub enum Job {
    Demo,
    Text {
        text: String,
        at: Option<Cell>,
    },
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

/// A place for a character, counted from 0 at the top left.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub column: u8,
    pub row: u8,
}

/// From 0 to 100.
#[derive(Clone, Copy, Debug)]
pub struct Percent(pub u8);
