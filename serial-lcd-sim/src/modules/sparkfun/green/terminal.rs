//! The firmware's text.

use embedded_graphics::prelude::{OriginDimensions, Point};

use super::draw::Painter;
use crate::font;
use crate::modules::{Board, micros};
use crate::screen::Screen;

#[derive(Debug, Default)]
pub struct Terminal {
    pub cursor: Point,
    pub margin: i32,
    pub tiny_font: bool,
    pub mode: u8,
    pub line_feed_returns: bool,
    pub scrolls: bool,
    /// The last byte printed a character, so the next clears the gap between them.
    pub follows_character: bool,
}

impl Terminal {
    pub fn cell(&self) -> Point {
        if self.tiny_font { Point::new(4, 6) } else { Point::new(6, 8) }
    }

    fn show(&self, character: char, painter: &mut Painter, board: &mut Board) {
        let (cell, mode) = (self.cell(), self.mode & 7);
        let columns =
            if self.tiny_font { font::tiny_columns(character) } else { font::columns(character) };
        painter.check_on_screen(&[self.cursor + cell - Point::new(2, 1)], board);
        painter.band(self.cursor, &columns[..cell.x as usize - 1], cell.y as u32, mode);
        painter.framebuffer.label(self.cursor + Point::new(1, 0), character);
        let is_quick = !self.tiny_font && self.cursor.y % 8 == 0;
        board.work(micros(painter.panel.either(if is_quick { 212 } else { 800 }, 1400)));
    }

    pub fn print(&mut self, character: char, painter: &mut Painter, board: &mut Board) {
        let cell = self.cell();
        if self.cursor.y + cell.y > painter.framebuffer.height() {
            self.make_room(painter, board);
        }
        if std::mem::replace(&mut self.follows_character, true) {
            let gap = (0..cell.y).map(|y| self.cursor + Point::new(-1, y));
            gap.for_each(|pixel| _ = painter.framebuffer.screen.set(pixel, self.mode & 7 == 0));
        }
        self.show(character, painter, board);
        self.cursor.x += cell.x;
        if self.cursor.x + cell.x > painter.framebuffer.width() {
            (self.cursor, self.follows_character) =
                (Point::new(self.margin, self.cursor.y + cell.y), false);
        }
    }

    fn make_room(&mut self, painter: &mut Painter, board: &mut Board) {
        if !self.scrolls {
            self.cursor.y = 0;
            return;
        }
        let old = painter.framebuffer.screen.clone();
        painter.framebuffer.scroll_text();
        painter.framebuffer.screen =
            Screen::from_fn(old.size(), |at| old.is_on(at + Point::new(0, 8)));
        self.cursor.y = painter.framebuffer.height() - 8;
        board.work(micros(painter.panel.either(28_500, 24_900)));
    }

    pub fn receive(&mut self, byte: u8, painter: &mut Painter, board: &mut Board) {
        match byte {
            0x20..=0x7E => return self.print(byte.into(), painter, board),
            0x7F => return self.print(font::CUSTOM, painter, board),
            0x80.. => return self.print(' ', painter, board),
            8 if self.cursor.x >= self.cell().x
                && self.cursor.y + self.cell().y <= painter.framebuffer.height() =>
            {
                self.cursor.x -= self.cell().x;
                self.show(' ', painter, board);
            }
            8 => board.undocumented("a backspace at the start of a line"),
            b'\r' => self.cursor.x = self.margin,
            b'\n' if self.line_feed_returns => {
                self.cursor = Point::new(self.margin, self.cursor.y + self.cell().y)
            }
            b'\n' => self.cursor.y += self.cell().y,
            _ => return,
        }
        self.follows_character = false;
    }
}
