//! The SparkFun backpack: the 2013 firmware as measured, and the 2009 one as its source reads.

use std::time::Duration;

use embedded_graphics::prelude::Point;

use super::{Board, Firmware, micros, millis};
use crate::font;
use crate::glass::{self, Glass};
use crate::screen::Screen;
use crate::status::Status;
use crate::violation::Cause;

/// A panel, with the 2013 firmware's times on it.
#[derive(Debug)]
pub struct Panel {
    width: u32,
    height: u32,
    start_up: Duration,
    pixel: Duration,
    pixel_in_column_127: Duration,
    character: Duration,
    clear: Duration,
    demo: Duration,
}

pub static SMALL: Panel = Panel {
    width: 128,
    height: 64,
    start_up: millis(1190),
    pixel: micros(139),
    pixel_in_column_127: micros(158),
    character: micros(5600),
    clear: micros(21_400),
    demo: millis(83_000),
};

pub static LARGE: Panel = Panel {
    width: 160,
    height: 128,
    start_up: millis(1130),
    pixel: micros(50),
    pixel_in_column_127: micros(50),
    character: micros(2100),
    clear: micros(56_600),
    demo: millis(160_000),
};

const OFF_SCREEN_PIXEL: Duration = micros(4);
const TRIVIAL: Duration = micros(6);
const SHAPE: Duration = micros(12);
const BOX: Duration = micros(25);
const EEPROM_WRITE: Duration = micros(3400);
const BAUD_RATES: [u32; 6] = [4800, 9600, 19_200, 38_400, 57_600, 115_200];

#[derive(Debug)]
pub struct Sparkfun {
    panel: &'static Panel,
    /// The 2009 firmware.
    old: bool,
    glass: Glass,
    cursor: Point,
    origin: Point,
    /// What has followed a `|`.
    command: Option<Vec<u8>>,
}

impl Sparkfun {
    pub fn new(panel: &'static Panel, old: bool) -> Self {
        let glass = Glass::new(panel.width, panel.height);
        Self { panel, old, glass, cursor: Point::zero(), origin: Point::zero(), command: None }
    }

    fn point(&self, x: u8, y: u8) -> Point {
        let y = i32::from(y);
        Point::new(x.into(), if self.old { self.glass.height() - 1 - y } else { y })
    }

    fn plot(&mut self, pixels: impl IntoIterator<Item = Point>, on: bool) -> Duration {
        let time = |pixel: Point| match (self.glass.screen.set(pixel, on), pixel.x) {
            (false, _) => OFF_SCREEN_PIXEL,
            (true, 127) => self.panel.pixel_in_column_127,
            (true, _) => self.panel.pixel,
        };
        pixels.into_iter().map(time).sum()
    }

    fn line(&mut self, a: Point, b: Point, on: bool, board: &mut Board) -> Duration {
        if self.old {
            let off_screen = |end: Point| end.x >= self.glass.width() || end.y < 0;
            if off_screen(a) || off_screen(b) {
                return Duration::ZERO;
            }
            let dependable = (a.y == b.y && a.x < b.x) || (a.x == b.x && a.y != b.y);
            board.require(dependable, "a line that the 2009 firmware draws wrongly");
        }
        self.plot(glass::line(a, b), on)
    }

    fn outline(&mut self, a: Point, b: Point) -> Duration {
        let (c, d) = (Point::new(a.x, b.y), Point::new(b.x, a.y));
        let sides = [(a, c), (a, d), (b, c), (b, d)];
        BOX + self.plot(sides.into_iter().flat_map(|(from, to)| glass::line(from, to)), true)
    }

    fn circle(&mut self, x: u8, y: u8, radius: u8, on: bool) -> Duration {
        let mut pixels = Vec::new();
        let radius = i32::from(radius);
        let (mut a, mut b) = (radius, 0);
        while a >= b {
            for (dx, dy) in [(a, b), (-a, b), (a, -b), (-a, -b), (b, a), (-b, a), (b, -a), (-b, -a)]
            {
                pixels.push(self.point((i32::from(x) + dx) as u8, (i32::from(y) + dy) as u8));
            }
            b += 1;
            if 2 * (a * a + b * (b - 1) - radius * radius) + 1 - 2 * a > 0 {
                a -= 1;
            }
        }
        SHAPE + self.plot(pixels, on)
    }

    fn erase(&mut self, a: Point, b: Point) -> Duration {
        let (low, high) = (a.component_min(b), a.component_max(b));
        let block = (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| Point::new(x, y)));
        block.clone().for_each(|pixel| self.glass.label(pixel, ' '));
        SHAPE + self.plot(block, false)
    }

    fn clear(&mut self) -> Duration {
        self.glass.clear();
        self.cursor = self.origin;
        self.panel.clear
    }

    fn set_cursor(&mut self, x: Option<u8>, y: Option<u8>) -> Duration {
        let x = x.map(i32::from).filter(|x| *x <= self.glass.width() - 6);
        let y = y.map(|y| self.point(0, y).y).filter(|y| (0..=self.glass.height() - 8).contains(y));
        let moved = |point: Point| Point::new(x.unwrap_or(point.x), y.unwrap_or(point.y));
        self.cursor = moved(self.cursor);
        if !self.old {
            self.origin = moved(self.origin);
        }
        TRIVIAL
    }

    fn new_line(&mut self) {
        self.cursor = Point::new(self.origin.x, self.cursor.y + 8);
        if self.cursor.y > self.glass.height() - 8 {
            self.cursor.y = self.origin.y;
        }
    }

    fn type_byte(&mut self, byte: u8, board: &mut Board) -> Duration {
        let character = match byte {
            8 => {
                if board.require(
                    self.cursor.x >= self.origin.x + 6,
                    "a backspace at the start of a line",
                ) {
                    self.cursor.x -= 6;
                    self.glass.character(self.cursor, ' ', 5);
                }
                return self.panel.character;
            }
            b'\\' if !self.old => ' ',
            0x20..=0x7E => byte.into(),
            _ if self.old => font::CUSTOM,
            _ => {
                if byte == b'\r' {
                    self.new_line();
                }
                return TRIVIAL;
            }
        };
        self.glass.character(self.cursor, character, 5);
        self.cursor.x += 6;
        if self.cursor.x >= self.glass.width() - 6 {
            self.new_line();
        }
        self.panel.character
    }

    /// Runs the command so far, and returns its time if it was complete.
    fn run(&mut self, command: &[u8], board: &mut Board) -> Option<Duration> {
        let arguments = match command[0] {
            0x02 | 0x07 | 0x18 | 0x19 => 1,
            0x10 => 3,
            0x03 | 0x05 => 4,
            0x0F if self.old => 4,
            0x0B if self.old => 0,
            0x0B | 0x0C | 0x0F => 5,
            _ => 0,
        };
        if command.len() <= arguments {
            return None;
        }
        let status = &mut board.status;
        let mut store = || {
            status.stored_writes += 1;
            EEPROM_WRITE
        };
        // The 2013 firmware draws whatever the flag says.
        let on = |flag: u8| flag != 0 || !self.old;
        Some(match *command {
            [0x00] => self.clear(),
            [0x02, level] => {
                status.backlight = level.min(100);
                store()
            }
            [0x03, x, y, radius, flag] => self.circle(x, y, radius, on(flag)),
            [0x04] => self.clear() + self.panel.demo,
            [0x05, ..] if command.contains(&255) => {
                status.hung = true;
                board.undocumented("an erase-block coordinate of 255, which hangs the firmware");
                TRIVIAL
            }
            [0x05, x1, y1, x2, y2] => self.erase(self.point(x1, y1), self.point(x2, y2)),
            [0x07, code @ b'1'..=b'6'] => {
                status.baud = BAUD_RATES[usize::from(code - b'1')];
                store()
            }
            // The sprites' pixels are unknown, so none is drawn.
            [0x0B, _, ..] => self.panel.pixel * 64,
            [0x0C, x1, y1, x2, y2, flag] => {
                SHAPE + self.line(self.point(x1, y1), self.point(x2, y2), on(flag), board)
            }
            [0x0F, x1, y1, x2, y2, ..] => self.outline(self.point(x1, y1), self.point(x2, y2)),
            [0x10, x, y, flag] => TRIVIAL + self.plot([self.point(x, y)], flag != 0),
            [0x12] => {
                status.reversed = !status.reversed;
                store() + self.clear()
            }
            [0x13] => {
                status.splash = !status.splash;
                store()
            }
            [0x18, x] => self.set_cursor(Some(x), None),
            [0x19, y] => self.set_cursor(None, Some(y)),
            _ => TRIVIAL,
        })
    }
}

impl Firmware for Sparkfun {
    fn start_up(&self) -> Duration {
        if self.old { millis(2100) } else { self.panel.start_up }
    }

    fn boot(&mut self, status: &mut Status) {
        if status.stored_writes == 0 {
            (status.backlight, status.splash) = (100, true);
        }
        status.hung = false;
    }

    fn disturb(&mut self, since: Duration, status: &mut Status) {
        if since < millis(1000) {
            status.stored_writes += usize::from(status.baud != 115_200);
            status.baud = 115_200;
            for (column, digit) in (0..).zip("115200".chars()) {
                self.glass.character(Point::new(6 * column, 0), digit, 5);
            }
        }
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        if board.status.hung {
            return board.faults.push(Cause::WhileBusy);
        }
        let Some(ahead) = board.take_buffered(if self.old { 416 } else { 32 }) else { return };
        if ahead > 0 && !self.old {
            board.faults.push(Cause::Backlog);
        }
        let time = match self.command.take() {
            Some(mut command) => {
                command.push(byte);
                let time = self.run(&command, board);
                self.command = time.is_none().then_some(command);
                time.unwrap_or_default()
            }
            None if byte == b'|' => return self.command = Some(Vec::new()),
            None => self.type_byte(byte, board),
        };
        board.work(if self.old { time * 2 } else { time });
    }

    fn screen(&self, _: &Status) -> Screen {
        self.glass.screen.clone()
    }

    fn text(&self, _: &Status) -> Vec<String> {
        self.glass.text()
    }
}
