//! The firmware shipped since 2013, as measured on its published image.
//!
//! Each time is the longest that a command takes alone, from the arrival of its last byte until the firmware looks for
//! the next. A shape's is its fixed part, and the time of its pixels comes on top.

use std::time::Duration;

use embedded_graphics::prelude::Point;

use super::backpack::{self, PREFIX, Panel, block, circle, sides, store_setting};
use crate::font::Columns;
use crate::framebuffer::{self, Framebuffer};
use crate::modules::firmware::{Board, Firmware, micros, millis};
use crate::reading::CELL;
use crate::screen::Screen;
use crate::status::Status;
use crate::violation::Cause;

const OFF_SCREEN_PIXEL: Duration = Duration::from_nanos(3200);
const TRIVIAL: Duration = micros(11);
const NEW_LINE: Duration = micros(33);
const PIXEL: Duration = Duration::from_nanos(9300);
const STRAIGHT_LINE: Duration = micros(18);
const SLOPED_LINE: Duration = Duration::from_nanos(21_200);
const CIRCLE_OR_BLOCK: Duration = micros(13);
const BOX: Duration = micros(43);
/// What a command that stores a setting takes besides the write itself.
const STORE: Duration = micros(16);
/// How long the receive interrupt of each byte holds up the command that is under way.
const RECEIVE: Duration = Duration::from_nanos(4400);
/// From the end of a command until a byte that waits is out of the buffer.
const TAKE_OUT: Duration = micros(1);

#[derive(Debug)]
pub struct V2013 {
    panel: Panel,
    framebuffer: Framebuffer,
    cursor: Point,
    origin: Point,
    /// What has followed a `|`.
    command: Option<Vec<u8>>,
}

impl V2013 {
    pub fn new(panel: Panel) -> Self {
        let home = Point::zero();
        Self { panel, framebuffer: panel.framebuffer(), cursor: home, origin: home, command: None }
    }

    fn plot(&mut self, pixels: impl IntoIterator<Item = Point>, on: bool) -> Duration {
        let time = |pixel: Point| match (self.framebuffer.screen.set(pixel, on), pixel.x) {
            (false, _) => OFF_SCREEN_PIXEL,
            (true, 127) => micros(self.panel.either(158, 50)),
            (true, _) => micros(self.panel.either(139, 50)),
        };
        pixels.into_iter().map(time).sum()
    }

    fn clear(&mut self) -> Duration {
        self.framebuffer.clear();
        self.cursor = self.origin;
        micros(self.panel.either(21_356, 56_532))
    }

    fn new_line(&mut self) {
        self.cursor = Point::new(self.origin.x, self.cursor.y + 8);
        if self.cursor.y > self.framebuffer.height() - 8 {
            self.cursor.y = self.origin.y;
        }
    }

    fn type_byte(&mut self, byte: u8, board: &mut Board) -> Duration {
        match byte {
            8 if self.cursor.x < self.origin.x + 6 => {
                board.undocumented("a backspace at the start of a line");
            }
            8 => {
                self.cursor.x -= 6;
                self.framebuffer.character(self.cursor, ' ', 5);
            }
            0x5C => self.print(' '),
            0x5D => self.print('\\'),
            0x20..=0x7E => self.print(byte.into()),
            b'\r' => {
                self.new_line();
                return NEW_LINE;
            }
            _ => return TRIVIAL,
        }
        micros(self.panel.either(5590, 2067))
    }

    fn print(&mut self, character: char) {
        self.framebuffer.character(self.cursor, character, 5);
        self.cursor.x += 6;
        if self.cursor.x >= self.framebuffer.width() - 6 {
            self.new_line();
        }
    }

    /// Runs the command so far, and returns its time if it was complete.
    fn run(&mut self, command: &[u8], board: &mut Board) -> Option<Duration> {
        let arguments = match command[0] {
            0x02 | 0x07 | 0x18 | 0x19 => 1,
            0x10 => 3,
            0x03 | 0x05 => 4,
            0x0B | 0x0C | 0x0F => 5,
            _ => 0,
        };
        if command.len() <= arguments {
            return None;
        }
        let stored = store_setting(command, &mut board.status).map(|write| STORE + write);
        let at = |x: u8, y: u8| Point::new(x.into(), y.into());
        // Lines, boxes and circles are drawn whatever their last argument says.
        Some(match *command {
            [0x00 | 0x12] => stored.unwrap_or_default() + self.clear(),
            [0x03, x, y, radius, _] => {
                let wrap = |offset: Point| {
                    at(x.wrapping_add(offset.x as u8), y.wrapping_add(offset.y as u8))
                };
                CIRCLE_OR_BLOCK + self.plot(circle(radius.into()).into_iter().map(wrap), true)
            }
            [0x04] => self.clear() + millis(self.panel.either(83_000, 160_000)),
            [0x05, ..] if command.contains(&255) => {
                board.status.hung = true;
                board.undocumented("an erase-block coordinate of 255, which hangs the firmware");
                TRIVIAL
            }
            [0x05, x1, y1, x2, y2] => {
                let pixels = block(at(x1, y1), at(x2, y2));
                pixels.clone().for_each(|pixel| self.framebuffer.label(pixel, ' '));
                CIRCLE_OR_BLOCK + self.plot(pixels, false)
            }
            // The sprites' pixels are not known, so none is drawn.
            [0x0B, ..] => micros(self.panel.either(9933, 4000)),
            [0x0C, x1, y1, x2, y2, _] => {
                let fixed = if x1 == x2 || y1 == y2 { STRAIGHT_LINE } else { SLOPED_LINE };
                fixed + self.plot(framebuffer::line(at(x1, y1), at(x2, y2)), true)
            }
            [0x0F, x1, y1, x2, y2, _] => {
                let sides = sides(at(x1, y1), at(x2, y2));
                BOX + self.plot(
                    sides.into_iter().flat_map(|(from, to)| framebuffer::line(from, to)),
                    true,
                )
            }
            [0x10, x, y, flag] => PIXEL + self.plot([at(x, y)], flag != 0),
            [0x18, x] if i32::from(x) <= self.framebuffer.width() - 6 => {
                (self.cursor.x, self.origin.x) = (x.into(), x.into());
                TRIVIAL
            }
            [0x19, y] if i32::from(y) <= self.framebuffer.height() - 8 => {
                (self.cursor.y, self.origin.y) = (y.into(), y.into());
                TRIVIAL
            }
            _ => stored.unwrap_or(TRIVIAL),
        })
    }
}

/// Receives the present byte in the middle of any command that is under way, which delays the bytes that wait too.
///
/// Returns how much of the byte's own time has then been spent when it comes out of the buffer.
fn interrupt(board: &mut Board) -> Duration {
    let arrival = board.arrival;
    if board.idle_at <= arrival {
        return Duration::ZERO;
    }
    board.waiting.iter_mut().filter(|taken| **taken > arrival).for_each(|taken| *taken += RECEIVE);
    board.work(RECEIVE + TAKE_OUT);
    RECEIVE + TAKE_OUT
}

impl Firmware for V2013 {
    fn start_up(&self) -> Duration {
        millis(self.panel.either(1190, 1130))
    }

    fn boot(&mut self, status: &mut Status) {
        backpack::boot(status);
    }

    fn disturb(&mut self, since: Duration, status: &mut Status) {
        backpack::disturb(since, &mut self.framebuffer, status);
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        if board.status.hung {
            return board.faults.push(Cause::WhileBusy);
        }
        let spent = interrupt(board);
        let Some(ahead) = board.take_buffered(32) else { return };
        if ahead > 0 {
            board.faults.push(Cause::Backlog);
        }
        let time = match self.command.take() {
            Some(mut command) => {
                command.push(byte);
                let time = self.run(&command, board);
                self.command = time.is_none().then_some(command);
                time.unwrap_or_default()
            }
            None if byte == PREFIX => return self.command = Some(Vec::new()),
            None => self.type_byte(byte, board),
        };
        board.work(time.saturating_sub(spent));
    }

    fn screen(&self, _: &Status) -> Screen {
        self.framebuffer.screen.clone()
    }

    fn text(&self, _: &Status) -> Vec<String> {
        backpack::stock_text(&self.framebuffer)
    }

    fn glyph_in(&self, cell: Point, _: &Status) -> Option<Columns> {
        self.framebuffer.glyph_in(cell)
    }

    fn cursor(&self) -> Point {
        self.cursor.component_div(CELL)
    }
}
