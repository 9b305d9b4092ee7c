//! The Parallax Serial LCD, from its manuals.

use std::time::Duration;

use embedded_graphics::prelude::{Point, Size};

use super::firmware::{Board, Firmware, micros, millis};
use crate::font::{self, Columns};
use crate::model::Quirk;
use crate::screen::Screen;
use crate::status::{Status, Tone};
use crate::violation::Cause;

/// Owners report a queue of a few tens of notes.
const MOST_NOTES: usize = 24;

#[derive(Debug)]
pub struct Parallax {
    columns: usize,
    has_backlight: bool,
    empty_slots: bool,
    cells: Vec<u8>,
    cursor: usize,
    /// The slot being defined, and its next row.
    defining: Option<(usize, usize)>,
    note_length: Option<Duration>,
    scale: Option<u8>,
    /// When each note that is still queued ends.
    note_ends: Vec<Duration>,
}

impl Parallax {
    pub fn new(columns: usize, rows: usize, has_backlight: bool, quirks: &[Quirk]) -> Self {
        Self {
            columns,
            has_backlight,
            empty_slots: quirks.contains(&Quirk::EmptyGlyphSlots),
            cells: vec![b' '; columns * rows],
            cursor: 0,
            defining: None,
            note_length: None,
            scale: None,
            note_ends: Vec::new(),
        }
    }

    fn advance(&mut self, cells: usize) {
        self.cursor = (self.cursor + cells) % self.cells.len();
    }

    /// Semitone 12 is a rest.
    fn play(&mut self, semitone: u8, board: &mut Board) {
        let (Some(duration), Some(scale)) = (self.note_length, self.scale) else {
            return board.undocumented("a note before its length and scale were set");
        };
        self.note_ends.retain(|end| *end > board.arrival);
        if self.note_ends.len() >= MOST_NOTES {
            return board.faults.push(Cause::Backlog);
        }
        let start = self.note_ends.last().copied().unwrap_or(board.arrival);
        self.note_ends.push(start + duration);
        let octaves = f64::from(scale) + f64::from(semitone) / 12.0;
        let hertz = if semitone == 12 { 0.0 } else { 220.0 * octaves.exp2() };
        board.status.tones.push(Tone { start, hertz, duration });
    }

    fn run(&mut self, byte: u8, board: &mut Board) {
        let status = &mut board.status;
        match byte {
            0..=7 | 0x20..=0x7F => {
                self.cells[self.cursor] = byte;
                self.advance(1);
            }
            8 => self.advance(self.cells.len() - 1),
            9 => self.advance(1),
            10 => self.advance(self.columns),
            12 => {
                self.cells.fill(b' ');
                self.cursor = 0;
                board.work(millis(5));
            }
            13 => self.advance(self.columns - self.cursor % self.columns),
            17 | 18 if !self.has_backlight => board.undocumented("the 27976 has no backlight"),
            17 => status.backlight = 100,
            18 => status.backlight = 0,
            21 => status.display_off = true,
            22..=25 => {
                (status.display_off, status.cursor, status.blink) =
                    (false, byte >= 24, byte % 2 == 1)
            }
            0x80..=0xCF => {
                let (row, column) = (usize::from(byte - 0x80) / 20, usize::from(byte - 0x80) % 20);
                let cell = row * self.columns + column;
                if board.require(
                    column < self.columns && cell < self.cells.len(),
                    "a cell off the screen",
                ) {
                    self.cursor = cell;
                }
            }
            0xD0..=0xD6 => self.note_length = Some(micros(31_250 << (byte - 0xD0))),
            0xD7..=0xDB => self.scale = Some(byte - 0xD7),
            0xDC..=0xE8 => self.play(byte - 0xDC, board),
            0xF8..=0xFF => self.defining = Some((usize::from(byte - 0xF8), 0)),
            _ => {}
        }
    }
}

impl Firmware for Parallax {
    fn start_up(&self) -> Duration {
        millis(100)
    }

    fn boot(&mut self, status: &mut Status) {
        status.glyphs = vec![[0; 8]; 8];
        if !self.empty_slots {
            status.glyphs[..2].copy_from_slice(&['\\', '~'].map(font::rows));
        }
        (status.backlight, status.display_off, status.cursor, status.blink) =
            (0, false, true, false);
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        if !board.take_unbuffered() {
            return;
        }
        let Some((slot, row)) = self.defining else { return self.run(byte, board) };
        board.status.glyphs[slot][row] = byte & 0x1F;
        self.defining = (row < 7).then_some((slot, row + 1));
    }

    /// Cells of 5x8 pixels, without the gaps between them.
    fn screen(&self, status: &Status) -> Screen {
        let size = Size::new(self.columns as u32 * 5, (self.cells.len() / self.columns) as u32 * 8);
        Screen::from_fn(size, |point| {
            let (x, y) = (point.x as usize, point.y as usize);
            let code = self.cells[y / 8 * self.columns + x / 5];
            let bits = match status.glyphs.get(usize::from(code)) {
                Some(rows) => rows[y % 8] >> (4 - x % 5),
                None => font::columns(font::japanese_ascii(code))[x % 5] >> (y % 8),
            };
            bits & 1 == 1 && !status.display_off
        })
    }

    fn text(&self, _: &Status) -> Vec<String> {
        let row = |codes: &[u8]| codes.iter().copied().map(font::japanese_ascii).collect();
        self.cells.chunks(self.columns).map(row).collect()
    }

    fn glyph_in(&self, cell: Point, status: &Status) -> Option<Columns> {
        let code = self.cells[cell.y as usize * self.columns + cell.x as usize];
        status.glyphs.get(usize::from(code)).copied().map(font::columns_of)
    }

    fn cursor(&self) -> Point {
        Point::new((self.cursor % self.columns) as i32, (self.cursor / self.columns) as i32)
    }
}
