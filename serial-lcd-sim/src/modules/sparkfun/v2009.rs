//! The 2009 firmware, as measured on a build of its source.

use std::time::Duration;

use embedded_graphics::prelude::Point;

use super::backpack::{self, Panel, block, circle, sides, store_setting};
use super::demo2009;
use super::ring::{self, Input, Ring};
use crate::font::{self, Columns};
use crate::framebuffer::{self, Framebuffer};
use crate::modules::firmware::{Board, Firmware, micros, millis};
use crate::reading::CELL;
use crate::screen::Screen;
use crate::status::Status;
use crate::violation::Cause;

const TRIVIAL: Duration = micros(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Demo {
    Off,
    Running {
        since: Duration,
    },
    /// It drops every byte until the module is idle.
    Closing,
}

#[derive(Debug)]
pub struct V2009 {
    panel: Panel,
    framebuffer: Framebuffer,
    cursor: Point,
    ring: Ring,
    demo: Demo,
}

impl V2009 {
    pub fn new(panel: Panel) -> Self {
        let (framebuffer, ring) = (panel.framebuffer(), Ring::zeroed());
        Self { panel, framebuffer, cursor: Point::zero(), ring, demo: Demo::Off }
    }

    /// The firmware counts y from the bottom.
    fn point(&self, x: u8, y: u8) -> Point {
        Point::new(x.into(), self.framebuffer.height() - 1 - i32::from(y))
    }

    fn pixel_time(&self) -> Duration {
        micros(self.panel.either(372, 61))
    }

    /// A pixel off the screen takes about as long as a command that does nothing.
    fn plot(&mut self, pixels: impl IntoIterator<Item = Point>, on: bool) -> Duration {
        let each = self.pixel_time();
        let time = |pixel| if self.framebuffer.screen.set(pixel, on) { each } else { TRIVIAL };
        pixels.into_iter().map(time).sum()
    }

    fn lose_corner(&mut self) {
        if self.panel == Panel::Small {
            self.framebuffer.screen.set(self.point(0, 0), false);
        }
    }

    fn line(&mut self, a: Point, b: Point, on: bool) -> Duration {
        if [a, b].iter().any(|end| end.x >= self.framebuffer.width() || end.y < 0) {
            return TRIVIAL;
        }
        let across = if a.y == b.y { a.x.abs_diff(b.x) + 1 } else { 0 };
        let time = micros(self.panel.either(425, 55))
            + self.plot(framebuffer::line(a, b), on)
            + micros(self.panel.either(21, 22)) * across;
        self.lose_corner();
        time
    }

    fn erase(&mut self, [x1, y1, x2, y2]: [u8; 4], board: &mut Board) -> Duration {
        if x1 > x2 || y1 > y2 {
            return TRIVIAL;
        }
        if y1 == 0 {
            board.status.hung = true;
            board.firmware_fault("an erase-block on the bottom row never ends");
            return TRIVIAL;
        }
        let pixels = block(self.point(x1, y1), self.point(x2, y2));
        pixels.clone().for_each(|pixel| self.framebuffer.label(pixel, ' '));
        TRIVIAL + self.plot(pixels, false)
    }

    fn clear(&mut self) -> Duration {
        self.framebuffer.clear();
        self.cursor = Point::zero();
        micros(self.panel.either(41_800, 73_000))
    }

    fn show(&mut self, character: char) -> Duration {
        self.framebuffer.character(self.cursor, character, 6);
        self.lose_corner();
        let lit: u32 = font::columns(character).iter().map(|column| column.count_ones()).sum();
        micros(self.panel.either(18_600, 2900)) + micros(self.panel.either(370, 60)) * lit
    }

    fn type_byte(&mut self, byte: u8, board: &mut Board) -> Duration {
        let character = match byte {
            8 => {
                if board.require(self.cursor.x >= 6, "a backspace at the start of a line") {
                    self.cursor.x -= 6;
                }
                return self.show(' ');
            }
            0x5C if self.panel == Panel::Small => ' ',
            0x5D => '\\',
            0x20..=0x7E => byte.into(),
            _ => font::CUSTOM,
        };
        let time = self.show(character);
        self.cursor.x += 6;
        if self.cursor.x >= self.framebuffer.width() - 6 {
            self.cursor = Point::new(0, self.cursor.y + 8);
            if self.cursor.y > self.framebuffer.height() - 8 {
                self.cursor.y = 0;
            }
        }
        time
    }

    fn run(&mut self, command: &[u8], board: &mut Board) -> Duration {
        let stored = store_setting(command, &mut board.status);
        if command == [0x12] {
            // The demo inverts the video without storing it, so the stored mode is kept apart.
            board.status.eeprom = vec![board.status.reversed.into()];
        }
        match *command {
            [0x00 | 0x12] => stored.unwrap_or_default() + self.clear(),
            [0x03, x, y, radius, flag] => {
                board.undocumented("a circle, whose pixels on the 2009 firmware are not known");
                let centre = self.point(x, y);
                self.plot(circle(radius.into()).into_iter().map(|at| centre + at), flag != 0);
                self.lose_corner();
                micros(self.panel.either(5900, 1290)) * u32::from(radius).max(1)
            }
            [0x04] => {
                self.demo = Demo::Running { since: board.idle_at };
                self.framebuffer.clear();
                TRIVIAL
            }
            [0x05, x1, y1, x2, y2] => self.erase([x1, y1, x2, y2], board),
            [0x0C, x1, y1, x2, y2, flag] => {
                let dependable = (y1 == y2 && x1 < x2) || (x1 == x2 && y1 != y2);
                board.require(dependable, "a line that the 2009 firmware draws wrongly");
                self.line(self.point(x1, y1), self.point(x2, y2), flag != 0)
            }
            [0x0F, x1, y1, x2, y2] => {
                let sides = sides(self.point(x1, y1), self.point(x2, y2));
                sides.into_iter().map(|(from, to)| self.line(from, to, true)).sum()
            }
            [0x10, x, y, flag] => match self.framebuffer.screen.set(self.point(x, y), flag != 0) {
                true => micros(self.panel.either(379, 67)),
                false => TRIVIAL,
            },
            [0x18, x] if i32::from(x) <= self.framebuffer.width() - 6 => {
                self.cursor.x = x.into();
                TRIVIAL
            }
            [0x19, y] if (7..self.framebuffer.height()).contains(&y.into()) => {
                self.cursor.y = self.point(0, y).y;
                TRIVIAL
            }
            _ => stored.unwrap_or(TRIVIAL),
        }
    }

    fn obey(&mut self, input: &Input, board: &mut Board) {
        let time = match input {
            Input::Text(byte) => self.type_byte(*byte, board),
            Input::Command(command) => self.run(command, board),
            // What it does instead depends on the memory after the ring, so here it does nothing.
            Input::Straddling => {
                board.firmware_fault("a command across the end of the ring is misread");
                TRIVIAL
            }
        };
        board.work(time * time_percent(&board.status) / 100);
    }

    /// The demo goes on until it next looks for a byte, and then clears the screen.
    fn end_demo(&mut self, elapsed: Duration, board: &mut Board) {
        let percent = time_percent(&board.status);
        let ending = demo2009::ending(self.panel, elapsed * 100 / percent);
        if ending.laps > 0 {
            board.firmware_fault("the demo was left to finish a lap, which inverts the video");
        }
        board.status.reversed ^= ending.laps % 2 == 1;
        board.work(ending.deaf_for * percent / 100);
        (self.demo, self.ring) = (Demo::Closing, Ring::zeroed());
        self.obey(&Input::Text(b'#'), board);
        self.obey(&Input::Command(vec![0x00]), board);
    }
}

/// How long work takes, in percent of its time with a steady backlight.
///
/// The backlight's software PWM was measured at 50%. Any dimming is taken to cost as much.
fn time_percent(status: &Status) -> u32 {
    if (1..100).contains(&status.backlight) { 113 } else { 100 }
}

impl Firmware for V2009 {
    fn start_up(&self) -> Duration {
        millis(self.panel.either(2120, 2240))
    }

    fn boot(&mut self, status: &mut Status) {
        backpack::boot(status);
        status.reversed = status.eeprom == [1];
    }

    fn disturb(&mut self, since: Duration, status: &mut Status) {
        backpack::disturb(since, &mut self.framebuffer, status);
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        // The demo empties the ring as it begins, and again as it ends.
        if board.status.hung || (self.demo != Demo::Off && board.arrival < board.idle_at) {
            return board.faults.push(Cause::WhileBusy);
        }
        if let Demo::Running { since } = std::mem::replace(&mut self.demo, Demo::Off) {
            return self.end_demo(board.arrival - since, board);
        }
        if board.take_buffered(ring::SIZE).is_none() {
            return;
        }
        let Some(input) = self.ring.push(byte) else { return };
        self.obey(&input, board);
        if let Input::Command(command) = input
            && let Some(stale) = self.ring.replay_after(command[0])
        {
            board.firmware_fault("a stale byte is taken for an opcode, and the ring is replayed");
            let mut replay = Ring::zeroed();
            for input in stale.into_iter().filter_map(|byte| replay.push(byte)) {
                self.obey(&input, board);
            }
        }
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
