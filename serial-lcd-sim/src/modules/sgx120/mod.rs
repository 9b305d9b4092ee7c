//! The Scott Edwards SGX-120, from its product page and published clients. Every time is assumed.

mod terminal;

use std::time::Duration;

use embedded_graphics::prelude::Point;

use self::terminal::{Terminal, WHOLE_SCREEN};
use super::firmware::{Board, Firmware, micros, millis};
use crate::font::Columns;
use crate::framebuffer::{self, Framebuffer};
use crate::model::Quirk;
use crate::screen::Screen;
use crate::status::Status;

const ESC: u8 = 0x1B;
const POSITION: u8 = 0x10;
const ALIGN: u8 = 0x12;
const PAGE_BYTES: usize = 480;
const POINT: Duration = millis(2);
const STORE: Duration = millis(1000);

#[derive(Debug, Default)]
enum Parser {
    #[default]
    Text,
    Escape,
    FieldWidth,
    DownloadKind,
    Download(usize),
    /// An instruction with its numbers so far, and the decimal one that is under way.
    Numbers(u8, Vec<i32>, Option<i32>),
}

#[derive(Debug)]
pub struct Sgx120 {
    framebuffer: Framebuffer,
    terminal: Terminal,
    parser: Parser,
    white_ink: bool,
    xor: bool,
    line_end: Point,
    /// Whether a byte write moves it is unknown, so each uses it up.
    address: Option<Point>,
    write_protected: bool,
    font_locked: bool,
}

/// The top of the 8 pixels in byte `index` of a page.
fn page_column(index: usize) -> Point {
    Point::new(index as i32 % 120, index as i32 / 120 * 8)
}

/// An owner found that most arguments wrap modulo their range. Here all do.
fn wrapped(instruction: u8, numbers: &[i32]) -> Vec<i32> {
    let ranges: &[i32] = match instruction {
        b'A' => &[120, 4],
        b'E' | b'X' => &[17],
        b'F' => &[4],
        b'I' | b'M' => &[2],
        b'L' | b'P' | b'T' => &[120, 32],
        b'R' => &[16],
        _ => &[256],
    };
    numbers.iter().zip(ranges.iter().cycle()).map(|(number, range)| number % range).collect()
}

impl Sgx120 {
    pub fn new(quirks: &[Quirk]) -> Self {
        Self {
            framebuffer: Framebuffer::new(120, 32),
            terminal: Terminal::default(),
            parser: Parser::Text,
            white_ink: false,
            xor: false,
            line_end: Point::zero(),
            address: None,
            write_protected: false,
            font_locked: quirks.contains(&Quirk::FontLocked),
        }
    }

    fn plot(&mut self, pixel: Point) {
        let on = if self.xor { !self.framebuffer.screen.is_on(pixel) } else { !self.white_ink };
        self.framebuffer.screen.set(pixel, on);
        self.terminal.note_drawing(pixel);
    }

    fn line(&mut self, from: Point, to: Point, board: &mut Board) {
        for pixel in framebuffer::line(from, to) {
            self.plot(pixel);
            board.work(micros(500));
        }
        self.line_end = to;
    }

    fn recall(&mut self, page: usize, status: &Status) {
        for (index, &byte) in status.eeprom[page * PAGE_BYTES..][..PAGE_BYTES].iter().enumerate() {
            self.framebuffer.column(page_column(index), byte);
        }
    }

    fn store(&self, page: usize, status: &mut Status) {
        for (index, byte) in status.eeprom[page * PAGE_BYTES..][..PAGE_BYTES].iter_mut().enumerate()
        {
            let bit = |row| {
                u8::from(self.framebuffer.screen.is_on(page_column(index) + Point::new(0, row)))
                    << row
            };
            *byte = (0..8).map(bit).sum();
        }
        status.stored_writes += 1;
    }

    fn run(&mut self, instruction: u8, numbers: &[i32], board: &mut Board) {
        match (instruction, numbers) {
            (POSITION, &[cell]) => self.terminal.position(cell),
            (b'A', &[x @ ..120, band @ ..4]) => self.address = Some(Point::new(x, band * 8)),
            (b'B', &[byte @ ..256]) => {
                match self.address.take() {
                    Some(top) => {
                        self.framebuffer.column(top, byte as u8);
                        self.terminal.note_drawing(top);
                    }
                    None => board.undocumented("a byte write with no address of its own"),
                }
                board.work(POINT);
            }
            (b'E', &[page @ ..=16]) => {
                self.recall(page as usize, &board.status);
                board.work(millis(250));
            }
            (b'F', &[font @ ..4]) => self.terminal.set_font(font),
            (b'I', &[ink @ ..2]) => self.white_ink = ink == 0,
            (b'L', &[x1 @ ..120, y1 @ ..32, x2 @ ..120, y2 @ ..32]) => {
                self.line(Point::new(x1, y1), Point::new(x2, y2), board);
            }
            (b'M', &[mode @ ..2]) => self.xor = mode == 1,
            (b'P', &[x @ ..120, y @ ..32]) => {
                self.plot(Point::new(x, y));
                board.work(POINT);
            }
            (b'R', &[rows @ ..16]) => {
                let old = self.framebuffer.screen.clone();
                for pixel in old.pixels().filter(|pixel| rows >> (pixel.0.y / 8) & 1 == 1) {
                    self.framebuffer.screen.set(pixel.0, pixel.1.is_off());
                }
                board.work(WHOLE_SCREEN);
            }
            (b'T', &[x @ ..120, y @ ..32]) => self.line(self.line_end, Point::new(x, y), board),
            (b'W', &[options @ ..256]) => {
                board.status.configuration = options as u8;
                board.status.stored_writes += 1;
                board.work(STORE);
            }
            (b'X', &[page @ ..=16]) => {
                let locked = self.write_protected || (self.font_locked && page < 2);
                if !locked {
                    self.store(page as usize, &mut board.status);
                }
                board.work(STORE);
            }
            _ => {
                board.undocumented("a value out of range");
                self.run(instruction, &wrapped(instruction, numbers), board);
            }
        }
    }

    fn number(
        &mut self,
        instruction: u8,
        mut numbers: Vec<i32>,
        decimal: Option<i32>,
        byte: u8,
        board: &mut Board,
    ) -> Parser {
        match (decimal, byte) {
            (_, b'0'..=b'9') => {
                let value = decimal.unwrap_or(0) * 10 + i32::from(byte - b'0');
                return Parser::Numbers(instruction, numbers, Some(value.min(9999)));
            }
            (Some(value), _) => numbers.push(value),
            (None, 64..) => numbers.push(i32::from(byte - 64)),
            (None, _) => {
                board.undocumented("a number that is neither digits nor a value plus 64");
                return Parser::Text;
            }
        }
        let needed = match instruction {
            b'L' => 4,
            b'A' | b'P' | b'T' => 2,
            _ => 1,
        };
        if numbers.len() < needed {
            return Parser::Numbers(instruction, numbers, None);
        }
        self.run(instruction, &numbers, board);
        Parser::Text
    }

    fn parse(&mut self, byte: u8, board: &mut Board) -> Parser {
        match (std::mem::take(&mut self.parser), byte) {
            (Parser::Text, _) => {
                self.terminal.receive(byte, &mut self.framebuffer, board);
                match byte {
                    ESC => return Parser::Escape,
                    POSITION => return Parser::Numbers(byte, Vec::new(), None),
                    ALIGN => return Parser::FieldWidth,
                    _ => {}
                }
            }
            (Parser::FieldWidth, b'2'..=b'9') => self.terminal.open_field((byte - b'0').into()),
            (Parser::FieldWidth, _) => board.undocumented("a field width outside 2..=9"),
            (Parser::Escape, b'D') => return Parser::DownloadKind,
            (Parser::Escape, _) if b"ABEFILMPRTWX".contains(&byte) => {
                return Parser::Numbers(byte, Vec::new(), None);
            }
            (Parser::Escape, b'C' | b'V') => {
                board.undocumented("ESC C or ESC V, whose arguments are not known")
            }
            (Parser::DownloadKind, b'G') => return Parser::Download(0),
            (Parser::Escape | Parser::DownloadKind, _) => {
                board.undocumented("an unknown escape sequence")
            }
            (Parser::Download(index), _) => {
                self.framebuffer.column(page_column(index), byte);
                if index + 1 < PAGE_BYTES {
                    return Parser::Download(index + 1);
                }
                board.work(WHOLE_SCREEN);
            }
            (Parser::Numbers(instruction, numbers, decimal), _) => {
                return self.number(instruction, numbers, decimal, byte, board);
            }
        }
        Parser::Text
    }
}

impl Firmware for Sgx120 {
    fn start_up(&self) -> Duration {
        millis(1000)
    }

    fn boot(&mut self, status: &mut Status) {
        if status.eeprom.is_empty() {
            status.eeprom = terminal::factory_font();
            status.eeprom.resize(17 * PAGE_BYTES, 0);
        }
        // Only the meaning of all three options together is known.
        let all_options = status.configuration & 7 == 7;
        self.write_protected = all_options;
        status.backlight = if all_options { 100 } else { 0 };
        if all_options {
            self.recall(2, status);
        }
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        let dropped = byte == 0 && !matches!(self.parser, Parser::Download(_));
        if !dropped && board.take_buffered(64).is_some() {
            self.parser = self.parse(byte, board);
        }
    }

    fn screen(&self, _: &Status) -> Screen {
        self.framebuffer.screen.clone()
    }

    fn text(&self, _: &Status) -> Vec<String> {
        self.framebuffer.text()
    }

    fn glyph_in(&self, cell: Point, _: &Status) -> Option<Columns> {
        self.terminal.glyph_in(cell, &self.framebuffer)
    }

    fn cursor(&self) -> Point {
        self.terminal.cursor()
    }
}
