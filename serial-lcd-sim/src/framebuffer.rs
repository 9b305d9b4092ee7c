//! A graphic module's pixels, with the characters that were printed on them.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Point, Size};

use crate::font::{self, Columns};
use crate::reading::{CELL, glyph_at};
use crate::screen::Screen;

#[derive(Debug)]
pub struct Framebuffer {
    pub screen: Screen,
    /// Rows of cells of 6x8 pixels.
    cells: Vec<Vec<char>>,
}

impl Framebuffer {
    pub fn new(width: u32, height: u32) -> Self {
        let cells = vec![vec![' '; width as usize / 6]; height as usize / 8];
        Self { screen: Screen::new(Size::new(width, height)), cells }
    }

    pub fn width(&self) -> i32 {
        self.screen.size().width as i32
    }

    pub fn height(&self) -> i32 {
        self.screen.size().height as i32
    }

    pub fn clear(&mut self) {
        let Ok(()) = self.screen.clear(BinaryColor::Off);
        self.cells.iter_mut().for_each(|row| row.fill(' '));
    }

    /// Notes which character is in the cell that holds `at`.
    pub fn label(&mut self, at: Point, character: char) {
        let row = usize::try_from(at.y).ok().and_then(|y| self.cells.get_mut(y / 8));
        if let Some(cell) = row.and_then(|row| row.get_mut(at.x as usize / 6)) {
            *cell = character;
        }
    }

    /// Replaces the 8 pixels from `top` down, and with them any character there.
    pub fn column(&mut self, top: Point, pixels: u8) {
        for row in 0..8 {
            self.screen.set(top + Point::new(0, row), pixels >> row & 1 == 1);
        }
        self.label(top, ' ');
    }

    /// Prints a character of the stand-in font, rewriting `width` columns.
    pub fn character(&mut self, at: Point, character: char, width: i32) {
        let columns = font::columns(character).into_iter().chain([0]);
        for (x, pixels) in (0..width).zip(columns) {
            for y in 0..8 {
                self.screen.set(at + Point::new(x, y), pixels >> y & 1 == 1);
            }
        }
        self.label(at, character);
    }

    /// Moves the characters, but not the pixels, up a row.
    pub fn scroll_text(&mut self) {
        self.cells[0].fill(' ');
        self.cells.rotate_left(1);
    }

    pub fn text(&self) -> Vec<String> {
        self.cells.iter().map(|row| row.iter().collect()).collect()
    }

    pub fn glyph_in(&self, cell: Point) -> Option<Columns> {
        glyph_at(&self.screen, cell.component_mul(CELL), CELL, Point::new(1, 1))
    }
}

/// A line's pixels by the rule measured on the SparkFun. The other modules are assumed to share it.
pub fn line(a: Point, b: Point) -> impl Iterator<Item = Point> {
    let (left, right) = if a.x <= b.x { (a, b) } else { (b, a) };
    let span = right - left;
    let steps = span.x.max(span.y.abs());
    let along = move |step: i32, distance: i32| match steps {
        0 => 0,
        _ => distance.signum() * ((2 * step * distance.abs() + steps - 1) / (2 * steps)),
    };
    (0..=steps).map(move |step| left + Point::new(along(step, span.x), along(step, span.y)))
}
