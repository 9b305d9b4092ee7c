//! The firmware's text.

use embedded_graphics::prelude::{OriginDimensions, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::draw::Painter;
use super::settings;
use super::times::{self, Source};
use crate::font;
use crate::modules::firmware::Board;
use crate::screen::Screen;

#[derive(Debug, Default)]
pub struct Terminal {
    pub cursor: Point,
    pub margin: i32,
    pub tiny_font: bool,
    pub mode: u8,
    /// The cursor is where a character left it, so the next clears the gap between them.
    pub follows_character: bool,
}

/// Moves the picture up by 8 pixels, whatever the font, if the stored setting allows it. Returns whether it did.
fn scroll(painter: &mut Painter, board: &mut Board) -> bool {
    if board.status.eeprom[settings::SCROLL] != 0 {
        return false;
    }
    let old = painter.framebuffer.screen.clone();
    painter.framebuffer.scroll_text();
    painter.small_text.scroll();
    painter.framebuffer.screen = Screen::from_fn(old.size(), |at| old.is_on(at + Point::new(0, 8)));
    painter.sweep(28_100.0, 24_400.0, board);
    true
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
        painter.small_text.add(self.cursor, character);
        let glyph = Rectangle::new(self.cursor, Size::new(cell.x as u32 - 1, cell.y as u32));
        times::spend(times::CHARACTER, board);
        painter.spend_on_block(glyph, Source::Memory, mode, board);
    }

    pub fn print(&mut self, character: char, painter: &mut Painter, board: &mut Board) {
        let cell = self.cell();
        if self.cursor.y + cell.y > painter.framebuffer.height() {
            let scrolled = scroll(painter, board);
            self.cursor.y = if scrolled { self.cursor.y - cell.y } else { self.cursor.y % cell.y };
            self.follows_character = false;
        }
        if std::mem::replace(&mut self.follows_character, true) {
            let gap = Rectangle::new(self.cursor - Point::new(1, 0), Size::new(1, cell.y as u32));
            if self.mode & 7 < 2 {
                let screen = &mut painter.framebuffer.screen;
                gap.points().for_each(|pixel| _ = screen.set(pixel, self.mode & 7 == 0));
            }
            painter.spend_on_block(gap, Source::Pattern, self.mode, board);
        }
        self.show(character, painter, board);
        self.cursor.x += cell.x;
        if self.cursor.x + cell.x > painter.framebuffer.width() {
            self.cursor.x = self.margin;
            self.line_feed(painter, board);
        }
    }

    /// Below the screen it scrolls, and the cursor stays there.
    fn line_feed(&mut self, painter: &mut Painter, board: &mut Board) {
        if self.cursor.y < painter.framebuffer.height() {
            self.cursor.y += self.cell().y;
        } else if !scroll(painter, board) {
            self.cursor.y %= self.cell().y;
        }
        if board.status.eeprom[settings::LINE_FEED] == 0 {
            self.cursor.x = self.margin;
        }
        self.follows_character = false;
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
                let (corner, mode) = (self.cursor, board.status.reversed.into());
                painter.fill(corner, corner + self.cell() - Point::new(1, 1), 0xFF, mode, board);
            }
            8 => board.undocumented("a backspace at the start of a line"),
            b'\r' => self.cursor.x = self.margin,
            b'\n' => self.line_feed(painter, board),
            _ => return,
        }
        self.follows_character = false;
    }
}
