//! What each part of the firmware's work takes, in microseconds.
//!
//! The figures are a least-squares fit to 1,020 timed commands on each panel. A byte here is the display
//! controller's: 8 pixels of a column on the small panel, and of a row on the large one.

use std::time::Duration;

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;

use super::shapes::Run;
use crate::modules::firmware::Board;
use crate::modules::sparkfun::backpack::Panel;

/// Finding a command's routine, once its arguments have arrived.
pub const DISPATCH: f64 = 21.5;
/// Looking up a character, or keeping a byte of a sprite.
pub const CHARACTER: f64 = 7.0;
pub const SPRITE_BYTE: f64 = 1.0;
pub const EEPROM_READ: f64 = 3.3;
/// Setting up a fill or a bitblt.
pub const BLOCK: f64 = 21.0;
/// Turning 8 columns into rows, on the large panel.
pub const TRANSPOSE: f64 = 88.1;

pub fn spend(micros: f64, board: &mut Board) {
    board.work(Duration::from_nanos((micros * 1000.0) as u64));
}

/// A byte's way through the interrupt and the ring.
pub fn reception(panel: Panel) -> f64 {
    panel.either(8.6, 9.2)
}

/// Working out the runs of a line.
pub fn line(from: Point, to: Point) -> f64 {
    let span = (to - from).abs();
    10.9 + 0.87 * f64::from(span.x.max(span.y))
}

/// Working out the rows of a filled polygon's edge.
pub fn polygon_edge(from: Point, to: Point) -> f64 {
    let span = (to - from).abs();
    8.0 + 0.9 * f64::from(span.x.max(span.y)) + 1.3 * f64::from(span.y)
}

/// Working out and clipping the runs of a circle or rounded box.
pub fn rounded(panel: Panel, steps: usize, runs: usize) -> f64 {
    14.0 + panel.either(5.3, 3.9) * steps as f64 + panel.either(2.0, 2.5) * runs as f64
}

/// Where a block's column bytes come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Pattern,
    Memory,
    Ring,
}

impl Source {
    /// Fetching one. The small panel has to shift it unless its band is a whole page.
    pub fn fetch(self, panel: Panel, is_whole_page: bool) -> f64 {
        match (self, panel, is_whole_page) {
            (Self::Pattern, ..) => 1.25,
            (Self::Memory, Panel::Large, _) => 1.4,
            (Self::Ring, Panel::Large, _) => 1.0,
            (_, _, true) => 2.2,
            (_, _, false) => 6.0,
        }
    }
}

/// How many groups of 8 the span from `start` covers wholly, and how many partly.
pub fn groups(start: i32, length: u32) -> (u32, u32) {
    let end = start + length as i32;
    let touched = (end + 7) / 8 - start / 8;
    let whole = (end / 8 - (start + 7) / 8).max(0);
    (whole as u32, (touched - whole) as u32)
}

/// The display controller. A mode that `copies` can write a whole byte without reading it first.
#[derive(Debug)]
pub struct Controller {
    panel: Panel,
    /// The small panel's present page of 8 rows.
    page: i32,
}

impl Controller {
    /// As a clear, a scroll or a change of video mode leaves it.
    pub fn new(panel: Panel) -> Self {
        Self { panel, page: 7 }
    }

    fn select(&mut self, page: i32) -> f64 {
        if std::mem::replace(&mut self.page, page) == page { 0.0 } else { 15.9 }
    }

    /// Writing some columns of a page of the small panel, which has a chip for each 64.
    fn page(&mut self, page: i32, x: i32, width: u32, reads: bool) -> f64 {
        let second_chip = f64::from(x < 64 && x + width as i32 > 64);
        let writing = 16.7 + 11.0 * second_chip + 15.1 * f64::from(width);
        let reading = 31.3 + 36.5 * second_chip + 13.7 * f64::from(width);
        self.select(page) + writing + if reads { reading } else { 0.0 }
    }

    /// Writing part of a row of the large panel.
    fn row(x: i32, width: u32, copies: bool) -> f64 {
        let (whole, part) = groups(x, width);
        43.2 * f64::from(part)
            + match (whole, copies) {
                (0, _) => 0.0,
                (1, true) => 33.0,
                (1, false) => 44.9,
                (_, true) => 36.0 + 5.87 * f64::from(whole),
                (_, false) => 70.1 + 11.24 * f64::from(whole),
            }
    }

    /// Drawing a run, or a single pixel as a run down.
    pub fn run(&mut self, run: Run, copies: bool) -> f64 {
        let (from, to) = run.corners();
        let length = (to.x - from.x + to.y - from.y + 1) as u32;
        match (self.panel, run) {
            (Panel::Small, Run::Across { .. }) => 1.5 + self.page(from.y / 8, from.x, length, true),
            (Panel::Small, Run::Down { .. }) => (from.y / 8..=to.y / 8)
                .map(|page| {
                    let is_whole = from.y <= 8 * page && 8 * page + 7 <= to.y;
                    self.select(page) + if copies && is_whole { 30.7 } else { 71.7 }
                })
                .sum(),
            (Panel::Large, Run::Across { .. }) if length > 1 => {
                4.5 + 0.8 * f64::from(groups(from.x, length).0) + Self::row(from.x, length, copies)
            }
            (Panel::Large, _) => 3.1 + f64::from(length) * if copies { 26.75 } else { 45.9 },
        }
    }

    /// Writing the rows `top..bottom` of a fill or bitblt that covers `block`.
    pub fn block(&mut self, block: Rectangle, top: i32, bottom: i32, copies: bool) -> f64 {
        let (Point { x, y }, width) = (block.top_left, block.size.width);
        if self.panel == Panel::Large {
            return f64::from(bottom - top) * (2.5 + Self::row(x, width, copies));
        }
        let end = y + block.size.height as i32;
        // A whole page is read too if it ends the block, straight after a part page.
        let follows_part = y % 8 != 0 && (end - 1) / 8 == y / 8 + 1;
        (top / 8..(bottom + 7) / 8)
            .map(|page| {
                let is_whole = y <= 8 * page && 8 * page + 8 <= end;
                self.page(page, x, width, !copies || !is_whole || follows_part)
            })
            .sum()
    }
}
