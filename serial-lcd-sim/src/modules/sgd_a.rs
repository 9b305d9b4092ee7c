//! The MicroVolt SGD-A, from its manual.

use std::time::Duration;

use embedded_graphics::prelude::Point;

use super::firmware::{Board, Firmware, micros, millis};
use crate::font::Columns;
use crate::framebuffer::{self, Framebuffer};
use crate::model::Quirk;
use crate::reading::CELL;
use crate::screen::Screen;
use crate::status::{Status, Tone};

#[derive(Debug)]
pub struct SgdA {
    bit_7_on_top: bool,
    duration_last: bool,
    framebuffer: Framebuffer,
    pointer: Point,
    command: Vec<u8>,
    /// The opcode whose data is arriving, and how many bytes are to come.
    stream: Option<(u8, u8)>,
}

impl SgdA {
    pub fn new(quirks: &[Quirk]) -> Self {
        Self {
            bit_7_on_top: quirks.contains(&Quirk::Bit7OnTop),
            duration_last: quirks.contains(&Quirk::ToneDurationLast),
            framebuffer: Framebuffer::new(84, 48),
            pointer: Point::zero(),
            command: Vec::new(),
            stream: None,
        }
    }

    fn bitmap_byte(&mut self, byte: u8, board: &mut Board) {
        if board.require(self.pointer.y % 8 == 0, "a bitmap at a y that is no multiple of 8")
            && board.require(self.pointer.x < 84 && self.pointer.y < 48, "a bitmap past the edge")
        {
            self.framebuffer
                .column(self.pointer, if self.bit_7_on_top { byte.reverse_bits() } else { byte });
            self.pointer.x += 1;
        }
    }

    fn string_byte(&mut self, byte: u8, board: &mut Board) {
        let character = match byte {
            10 | 13 => {
                self.pointer = Point::new(0, (self.pointer.y + 8).min(48));
                return;
            }
            0x20..=0x7E => byte.into(),
            230 => 'µ',
            164 | 241 => 'ñ',
            165 => 'Ñ',
            _ => return board.undocumented("a character code that the module lacks"),
        };
        if board.require(self.pointer.x <= 78 && self.pointer.y < 48, "text past the edge") {
            self.framebuffer.character(
                Point::new(self.pointer.x, self.pointer.y / 8 * 8),
                character,
                6,
            );
            self.pointer.x += 6;
        }
    }

    fn tone(&self, arguments: [u8; 3], board: &mut Board) {
        let [a, b, c] = arguments;
        let (ticks, period, prescaler) = if self.duration_last { (c, a, b) } else { (a, b, c) };
        let duration = micros(8100) * ticks.into();
        if board.require((1..=16).contains(&prescaler), "a tone prescaler outside 1..=16") {
            let hertz = 1e6 / (2.0 * (f64::from(period) + 1.0) * f64::from(prescaler));
            board.status.tones.push(Tone { start: board.arrival, hertz, duration });
        }
        board.work(duration);
    }

    /// Runs the command so far, and returns whether it was complete.
    fn run(&mut self, command: &[u8], board: &mut Board) -> bool {
        match *command {
            [b'B' | b'S' | b'C' | b'D' | b'R' | b'E' | b'W' | b'L' | b'P' | b'T']
            | [b'E' | b'W' | b'L' | b'P' | b'T', _]
            | [b'T', _, _] => return false,
            [opcode @ (b'B' | b'S'), length] => {
                self.stream = (length > 0).then_some((opcode, length))
            }
            [b'C', contrast @ ..128] => board.status.contrast = Some(contrast),
            [b'D', address @ ..64] => board.answer.push(board.status.ram[usize::from(address)]),
            [b'E', address @ ..64, value] => board.status.ram[usize::from(address)] = value,
            [b'R', address @ ..128] => {
                board.work(micros(1500));
                board.answer.push(board.status.eeprom[usize::from(address)]);
            }
            [b'W', address @ ..128, value] => {
                board.work(micros(6500));
                board.status.eeprom[usize::from(address)] = value;
                board.status.stored_writes += 1;
            }
            [b'P', x @ ..84, y @ ..48] => self.pointer = Point::new(x.into(), y.into()),
            [b'L', x @ ..84, y @ ..48] => {
                board.require(
                    self.pointer.x < 84 && self.pointer.y < 48,
                    "a line from past the edge",
                );
                let end = Point::new(x.into(), y.into());
                for pixel in framebuffer::line(self.pointer, end) {
                    self.framebuffer.screen.set(pixel, true);
                }
                self.pointer = end;
                board.work(millis(40));
            }
            [b'N'] => {
                self.framebuffer.clear();
                self.pointer = Point::zero();
                board.work(millis(61));
            }
            [b'T', a, b, c] => self.tone([a, b, c], board),
            // The real text, and where it goes, are unknown.
            [b'F'] => {
                self.pointer = Point::zero();
                b"SGD-A sim".iter().for_each(|&byte| self.string_byte(byte, board));
            }
            [b'X'] => board.answer.push(b'X'),
            [b'Z'] => board.status.asleep = true,
            [_] => board.undocumented("an unknown command"),
            _ => board.undocumented("a value out of range"),
        }
        true
    }
}

impl Firmware for SgdA {
    fn start_up(&self) -> Duration {
        millis(200)
    }

    fn boot(&mut self, status: &mut Status) {
        status.eeprom.resize(128, 0xFF);
        status.ram = vec![0; 64];
        (status.contrast, status.asleep) = (None, false);
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        if !board.take_unbuffered() {
            return;
        }
        if std::mem::take(&mut board.status.asleep) {
            // The byte that wakes it is lost.
            board.require(byte == b'X', "a command other than ping while asleep");
        } else if let Some((opcode, left)) = self.stream {
            self.stream = (left > 1).then_some((opcode, left - 1));
            if opcode == b'B' {
                self.bitmap_byte(byte, board)
            } else {
                self.string_byte(byte, board)
            }
        } else {
            let mut command = std::mem::take(&mut self.command);
            command.push(byte);
            if !self.run(&command, board) {
                self.command = command;
            }
        }
    }

    fn screen(&self, _: &Status) -> Screen {
        self.framebuffer.screen.clone()
    }

    fn text(&self, _: &Status) -> Vec<String> {
        self.framebuffer.text()
    }

    fn glyph_in(&self, cell: Point, _: &Status) -> Option<Columns> {
        self.framebuffer.glyph_in(cell)
    }

    fn cursor(&self) -> Point {
        self.pointer.component_div(CELL)
    }
}
