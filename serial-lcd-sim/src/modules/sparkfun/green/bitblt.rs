//! A bitblt, which the firmware draws a band at a time as its bytes arrive.

use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::draw::{Painter, copies};
use super::times::{self, Source};
use crate::modules::firmware::Board;
use crate::modules::sparkfun::backpack::Panel;

#[derive(Debug)]
pub struct Bitblt {
    area: Rectangle,
    mode: u8,
    source: Source,
    /// The top row of the band that is arriving, and its bytes so far.
    top: i32,
    columns: Vec<u8>,
    /// The first row that has not been written to the controller.
    unwritten: i32,
}

impl Bitblt {
    pub fn new(area: Rectangle, mode: u8, source: Source) -> Self {
        let top = area.top_left.y;
        Self { area, mode, source, top, columns: Vec::new(), unwritten: top }
    }

    /// Whether the firmware draws a bitblt of this size.
    pub fn fits(size: Size, painter: &Painter) -> bool {
        let screen = painter.framebuffer.screen.size();
        size.width <= screen.width && size.height <= screen.height
    }

    fn holds_back(&self, panel: Panel) -> bool {
        panel == Panel::Small && self.top % 8 != 0
    }

    /// Bytes that have been read, but stay in the ring until their band is drawn.
    pub fn held_back(&self, panel: Panel) -> usize {
        if self.holds_back(panel) { self.columns.len() } else { 0 }
    }

    /// Takes a column byte, and returns the bitblt unless that has ended it.
    pub fn receive(mut self, byte: u8, painter: &mut Painter, board: &mut Board) -> Option<Self> {
        let (panel, Rectangle { top_left, size }) = (painter.panel, self.area);
        let (end, holds_back) = (top_left.y + size.height as i32, self.holds_back(panel));
        self.columns.push(byte);
        let ends_band = self.columns.len() == size.width as usize;
        let ends_group = ends_band || (top_left.x as usize + self.columns.len()).is_multiple_of(8);
        let transposing = if ends_group && panel == Panel::Large { times::TRANSPOSE } else { 0.0 };
        let fetch = self.source.fetch(panel, !holds_back && size.height >= 8);
        times::spend(fetch + transposing, board);
        if !ends_band {
            return Some(self);
        }
        let bottom = end.min(self.top + 8);
        let columns = std::mem::take(&mut self.columns);
        painter.band(
            Point::new(top_left.x, self.top),
            &columns,
            (bottom - self.top) as u32,
            self.mode,
        );
        // The rows that a band has in the controller's next page are written with the next band.
        let written = if holds_back && bottom < end { bottom / 8 * 8 } else { bottom };
        let first = std::mem::replace(&mut self.unwritten, written);
        times::spend(painter.controller.block(self.area, first, written, copies(self.mode)), board);
        // The last band is fetched again for such rows.
        if holds_back && bottom == end && (end - 1) / 8 > self.top / 8 {
            let again = if self.source == Source::Memory { 2.9 } else { 6.5 };
            times::spend(again * f64::from(size.width), board);
        }
        self.top = bottom;
        (bottom < end).then_some(self)
    }
}
