//! The SGX-120's text and control codes.

use std::time::Duration;

use embedded_graphics::prelude::Point;

use crate::font::{self, Columns};
use crate::framebuffer::Framebuffer;
use crate::modules::firmware::{Board, millis};
use crate::reading::{CELL, glyph_at};

pub const WHOLE_SCREEN: Duration = millis(30);
/// A byte at 9600 baud: the small font just keeps up with the line.
const SMALL_CHARACTER: Duration = Duration::from_nanos(1_041_666);

/// Pages 0 and 1: codes 32 to 191, six columns each. The user's codes start out blank.
pub fn factory_font() -> Vec<u8> {
    let glyph = |code| font::columns(if code < 128 { font::japanese_ascii(code) } else { ' ' });
    (32..192).flat_map(|code| glyph(code).into_iter().chain([0])).collect()
}

#[derive(Debug, Default)]
pub struct Terminal {
    wide: bool,
    tall: bool,
    /// Row times columns plus column, in the present font.
    cell: i32,
    inverse: bool,
    after_carriage_return: bool,
    /// A right-aligned field's width, and the text held for it.
    field: Option<(usize, Vec<u8>)>,
    /// For each cell of 6x8 pixels, the scale of the font in which it was last printed, or else first drawn on.
    scales: [[Option<Point>; 20]; 4],
}

impl Terminal {
    fn scale(&self) -> Point {
        Point::new(1 + i32::from(self.wide), 1 + i32::from(self.tall))
    }

    fn columns(&self) -> i32 {
        20 / self.scale().x
    }

    pub fn cursor(&self) -> Point {
        Point::new(self.cell % self.columns(), self.cell / self.columns())
    }

    fn corner(&self) -> Point {
        self.cursor().component_mul(CELL).component_mul(self.scale())
    }

    fn scale_at(&mut self, pixel: Point) -> &mut Option<Point> {
        &mut self.scales[(pixel.y / CELL.y) as usize][(pixel.x / CELL.x) as usize]
    }

    /// A drawing in a cell where nothing was printed may be a character of the present font.
    pub fn note_drawing(&mut self, pixel: Point) {
        let (scale, size) = (self.scale(), self.scale().component_mul(CELL));
        let corner = pixel.component_div(size).component_mul(size);
        for offset in [(0, 0), (size.x - 1, 0), (0, size.y - 1), (size.x - 1, size.y - 1)] {
            self.scale_at(corner + Point::from(offset)).get_or_insert(scale);
        }
    }

    /// A larger character belongs to the top left of the cells that it covers.
    pub fn glyph_in(&self, cell: Point, framebuffer: &Framebuffer) -> Option<Columns> {
        let scale = self.scales[cell.y as usize][cell.x as usize].unwrap_or(Point::new(1, 1));
        let is_corner = cell.x % scale.x == 0 && cell.y % scale.y == 0;
        glyph_at(&framebuffer.screen, cell.component_mul(CELL), CELL, scale).filter(|_| is_corner)
    }

    pub fn position(&mut self, cell: i32) {
        self.cell = cell.rem_euclid(self.columns() * 4 / self.scale().y);
    }

    fn step(&mut self, cells: i32) {
        self.position(self.cell + cells);
    }

    pub fn set_font(&mut self, font: i32) {
        let corner = self.corner();
        (self.wide, self.tall) = (font & 1 != 0, font & 2 != 0);
        // The cursor goes up to an even row and right to an even column, as the font needs.
        let column = (corner.x / 6 + i32::from(self.wide)) / self.scale().x;
        self.position(corner.y / 8 / self.scale().y * self.columns() + column);
    }

    pub fn open_field(&mut self, width: usize) {
        self.step(-(width as i32));
        self.field = Some((width, Vec::new()));
    }

    fn close_field(&mut self, framebuffer: &mut Framebuffer, board: &mut Board) {
        let Some((width, text)) = self.field.take() else { return };
        for code in std::iter::repeat_n(b' ', width - text.len()).chain(text) {
            self.print(code, framebuffer, board);
        }
    }

    fn print(&mut self, code: u8, framebuffer: &mut Framebuffer, board: &mut Board) {
        let (corner, scale) = (self.corner(), self.scale());
        let glyph = &board.status.eeprom[usize::from(code - 32) * 6..][..6];
        for y in 0..8 * scale.y {
            for x in 0..6 * scale.x {
                let on = glyph[(x / scale.x) as usize] >> (y / scale.y) & 1 == 1;
                framebuffer.screen.set(corner + Point::new(x, y), on != self.inverse);
                framebuffer.label(corner + Point::new(x, y), ' ');
                *self.scale_at(corner + Point::new(x, y)) = Some(scale);
            }
        }
        framebuffer.label(corner, font::japanese_ascii(code));
        board.work(SMALL_CHARACTER * (scale.x * scale.y) as u32);
        self.step(1);
    }

    pub fn receive(&mut self, byte: u8, framebuffer: &mut Framebuffer, board: &mut Board) {
        let after_carriage_return = std::mem::replace(&mut self.after_carriage_return, byte == 13);
        if byte >= 192 {
            return board.undocumented("a character code above 191");
        }
        if byte < 32 || byte == b'.' {
            self.close_field(framebuffer, board);
        }
        let (columns, column) = (self.columns(), self.cell % self.columns());
        match byte {
            1 => self.cell = 0,
            2 | 3 => self.inverse = byte == 2,
            8 => {
                self.step(-1);
                self.print(b' ', framebuffer, board);
                self.step(-1);
            }
            9 => self.step((4 - column % 4).min(columns - column)),
            10 if !after_carriage_return => self.step(columns),
            11 => self.step(-columns),
            12 => {
                framebuffer.clear();
                (self.cell, self.scales) = Default::default();
                board.work(WHOLE_SCREEN);
            }
            13 => self.step(columns - column),
            14 => board.status.backlight = 100,
            15 => board.status.backlight = 0,
            ..32 => {}
            _ => match &mut self.field {
                None => self.print(byte, framebuffer, board),
                Some((width, text)) => {
                    text.push(byte);
                    if text.len() == *width {
                        self.close_field(framebuffer, board);
                    }
                }
            },
        }
    }
}
