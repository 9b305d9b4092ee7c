//! How the firmware receives bytes and splits them into commands.

use std::time::Duration;

use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::bitblt::Bitblt;
use super::draw::{FILLED, Painter, at};
use super::path::Path;
use super::settings::{self, Eeprom};
use super::sprites::{Sprites, Upload};
use super::terminal::Terminal;
use super::times::{self, Source};
use crate::font::Columns;
use crate::modules::firmware::{Board, Firmware, micros, millis};
use crate::modules::sparkfun::backpack::{PREFIX, Panel};
use crate::reading::glyph_at;
use crate::screen::Screen;
use crate::status::Status;
use crate::violation::Cause;

const RING: usize = 255;
const XON: u8 = 0x11;
const XOFF: u8 = 0x13;
const XON_BELOW: usize = 20;
const XOFF_ABOVE: usize = 166;

#[derive(Debug, Default)]
enum Parser {
    #[default]
    Idle,
    /// What has followed a `|`.
    Command(Vec<u8>),
    Bitblt(Bitblt),
    Path(Path),
    Sprite(Upload),
    /// So many more bytes of a bitblt that is too large.
    Swallow(usize),
}

#[derive(Debug)]
pub struct Green {
    painter: Painter,
    terminal: Terminal,
    parser: Parser,
    eeprom: Eeprom,
    mode: u8,
    /// Opcodes need no `|`, and text is not printed.
    graphics_mode: bool,
    /// The splash screen is up, and this long is still needed to draw it.
    splash: Option<Duration>,
    sent_xoff: bool,
    sprites: Sprites,
}

/// Whether `command` has all its arguments, which for a path are up to its first point. An unknown one has no arguments.
fn is_whole(command: &[u8]) -> bool {
    let arguments = match *command {
        [0x59, _, _, _, .., 0xFF] => return true,
        [0x59, ..] => return false,
        [0x02 | 0x07 | 0x08 | 0x0A | 0x0D | 0x17..=0x19 | 0x1E | 0x42 | 0x48 | 0x52, ..] => 1,
        [0x50 | 0x51 | 0x58 | 0x5A, ..] => 2,
        [0x10 | 0x11 | 0x15 | 0x1A | 0x1B | 0x43, ..] => 3,
        [0x03 | 0x05 | 0x14 | 0x46 | 0x4C | 0x4F, ..] => 4,
        [0x06 | 0x0C | 0x0F | 0x16 | 0x49, ..] => 5,
        [0x09, ..] => 6,
        _ => 0,
    };
    command.len() > arguments
}

impl Green {
    pub fn new(panel: Panel) -> Self {
        Self {
            painter: Painter::new(panel),
            terminal: Terminal { mode: 1, ..Terminal::default() },
            parser: Parser::Idle,
            eeprom: Eeprom::default(),
            mode: 1,
            graphics_mode: false,
            splash: None,
            sent_xoff: false,
            sprites: Sprites::new(),
        }
    }

    fn panel(&self) -> Panel {
        self.painter.panel
    }

    fn splash_time(&self) -> Duration {
        millis(self.panel().either(139, 126)) - self.start_up()
    }

    fn clear(&mut self, board: &mut Board) {
        self.painter.clear();
        (self.terminal.cursor, self.terminal.margin) = (Point::zero(), 0);
        self.terminal.follows_character = false;
        self.painter.sweep(7580.0, 14_750.0, board);
    }

    /// The panel's pixels are always inverted, so unless the background changes with them, the picture is.
    fn set_video(&mut self, reversed: bool, board: &mut Board) {
        if std::mem::replace(&mut board.status.reversed, reversed) == reversed {
            let old = self.painter.framebuffer.screen.clone();
            self.painter.framebuffer.screen = Screen::from_fn(old.size(), |at| !old.is_on(at));
        }
        self.painter.sweep(29_790.0, 25_125.0, board);
    }

    fn open_bitblt(
        &mut self,
        area: Rectangle,
        mode: u8,
        source: Source,
        board: &mut Board,
    ) -> Parser {
        let size = area.size;
        times::spend(times::BLOCK, board);
        if size.width == 0 || size.height == 0 {
            return Parser::Idle;
        }
        if !Bitblt::fits(size, &self.painter) {
            board.firmware_fault("a bitblt larger than the screen swallows a byte for each pixel");
            return Parser::Swallow((size.width * size.height) as usize);
        }
        if mode & FILLED != 0 && self.panel() == Panel::Small {
            board.firmware_fault("a bitblt with 8 in its mode reads no data");
            return Parser::Idle;
        }
        self.painter.check_on_screen(&[area.top_left + size - Point::new(1, 1)], board);
        Parser::Bitblt(Bitblt::new(area, mode, source))
    }

    fn bitblt_byte(&mut self, blit: Bitblt, byte: u8, board: &mut Board) -> Parser {
        blit.receive(byte, &mut self.painter, board).map_or(Parser::Idle, Parser::Bitblt)
    }

    fn sprite_byte(&mut self, upload: Upload, byte: u8, board: &mut Board) -> Parser {
        let rest = self.sprites.receive(upload, byte, &mut self.eeprom, board);
        rest.map_or(Parser::Idle, Parser::Sprite)
    }

    fn draw_sprite(&mut self, corner: Point, id: u8, mode: u8, board: &mut Board) {
        let Some(sprite) = self.sprites.read(id, &self.eeprom, board) else {
            return board.undocumented("a sprite id that does not exist");
        };
        let size = Size::new(sprite[0].into(), sprite[1].into());
        let mut parser =
            self.open_bitblt(Rectangle::new(corner, size), mode, Source::Memory, board);
        for byte in &sprite[2..] {
            if let Parser::Bitblt(blit) = parser {
                parser = self.bitblt_byte(blit, *byte, board);
            }
        }
    }

    fn query(&self, id: u8, board: &mut Board) {
        let Size { width, height } = self.painter.framebuffer.screen.size();
        let value = match id {
            0x04 => (!board.status.reversed).into(),
            0x00..=0x0B => board.status.eeprom[usize::from(id)],
            0x20 => 1,
            0x21 => 38,
            0x40 => width as u8,
            0x41 => height as u8,
            _ => return board.undocumented("a query for an id that does not exist"),
        };
        board.answer.extend([0x51, value]);
    }

    fn reboot(&mut self, board: &mut Board) {
        *self = Self::new(self.panel());
        self.boot(&mut board.status);
        board.work(self.start_up());
    }

    /// Runs a whole command that draws, and returns whether it was one.
    fn draw(&mut self, command: &[u8], board: &mut Board) -> bool {
        // The forms that leave out the mode use the drawing mode.
        let mode = |rest: &[u8]| rest.first().copied().unwrap_or(self.mode);
        let painter = &mut self.painter;
        match *command {
            [0x10 | 0x50, x, y, ref rest @ ..] => painter.pixel(at(x, y), mode(rest), board),
            [0x0C | 0x4C, x0, y0, x1, y1, ref rest @ ..] => {
                painter.line(at(x0, y0), at(x1, y1), mode(rest), board)
            }
            [0x0F | 0x4F, x0, y0, x1, y1, ref rest @ ..] => {
                painter.outline(at(x0, y0), at(x1, y1), mode(rest), board)
            }
            [0x03 | 0x43, x, y, radius, ref rest @ ..] => {
                painter.rounded(at(x, y), at(x, y), radius.into(), mode(rest), board)
            }
            [0x09 | 0x49, x0, y0, x1, y1, radius, ref rest @ ..] => {
                painter.rounded_box(at(x0, y0), at(x1, y1), radius, mode(rest), board)
            }
            [0x46, x0, y0, x1, y1] => painter.fill(at(x0, y0), at(x1, y1), 0xFF, self.mode, board),
            [0x06, x0, y0, x1, y1, pattern] => {
                painter.fill(at(x0, y0), at(x1, y1), pattern, 1, board)
            }
            [0x05, x0, y0, x1, y1] => {
                if board.status.reversed {
                    board.firmware_fault("in reverse video an erase draws");
                }
                painter.fill(at(x0, y0), at(x1, y1), 0xFF, board.status.reversed.into(), board);
            }
            [opcode @ (0x11 | 0x1A | 0x51 | 0x5A), ref rest @ .., x, y] => {
                self.parser = Parser::Path(Path::new(at(x, y), mode(rest), opcode & 0x0F == 0x0A));
            }
            [0x14, x, y, id, mode] => self.draw_sprite(at(x, y), id, mode, board),
            [0x15, id, width, height] => {
                self.parser = Parser::Sprite(Upload::new(id, width, height, board));
                [width, height].into_iter().for_each(|byte| self.parse(byte, board));
            }
            [0x16, x, y, mode, width, height] => {
                let area = Rectangle::new(at(x, y), Size::new(width.into(), height.into()));
                self.parser = self.open_bitblt(area, mode, Source::Ring, board);
            }
            [0x00] => self.clear(board),
            _ => return false,
        }
        true
    }

    fn run(&mut self, command: &[u8], board: &mut Board) {
        if let [PREFIX] = command {
            return self.terminal.print('↓', &mut self.painter, board);
        }
        times::spend(times::DISPATCH, board);
        if self.draw(command, board) {
            return;
        }
        let terminal = &mut self.terminal;
        terminal.follows_character &=
            !matches!(command[0], 0x08 | 0x18 | 0x19 | 0x48 | 0x58 | 0x59);
        match *command {
            [0x0D, mode] => self.mode = mode,
            [0x0A, mode] => terminal.mode = mode,
            [0x18, x] => (terminal.cursor.x, terminal.margin) = (x.into(), x.into()),
            [0x19, y] => terminal.cursor.y = y.into(),
            [0x58, x, y] => (terminal.cursor, terminal.margin) = (at(x, y), x.into()),
            [0x59, x, y, how, ref text @ .., _] => {
                let width = text.len() as i32 * terminal.cell().x;
                terminal.cursor =
                    at(x, y) - Point::new(if how == 0 { width / 2 } else { width }, 0);
                text.iter().for_each(|byte| terminal.receive(*byte, &mut self.painter, board));
            }
            [opcode @ (0x02 | 0x42), level] => {
                board.status.backlight = level.min(100);
                if opcode == 0x02 {
                    self.eeprom.store(settings::BACKLIGHT, level.min(100), board);
                }
            }
            [opcode @ (0x08 | 0x48), font] => {
                terminal.tiny_font = font == 1;
                if opcode == 0x08 {
                    self.eeprom.store(settings::FONT, (font == 1).into(), board);
                }
            }
            [0x52, video] => self.set_video(video == 0, board),
            [0x12] => {
                self.eeprom.store(settings::VIDEO, board.status.reversed.into(), board);
                self.set_video(!board.status.reversed, board);
            }
            [0x07, code] => self.eeprom.store_baud(code, board),
            [0x1B, 0xC5, id @ ..12, value] => self.eeprom.store(id.into(), value, board),
            [0x13] => {
                let style = (board.status.eeprom[settings::SPLASH] % 3 + 1) % 3;
                board.status.splash = style != 0;
                self.eeprom.store(settings::SPLASH, style, board);
            }
            [0x17, byte] => board.answer.push(byte),
            [0x1E, id] => self.query(id, board),
            [0x40] => self.graphics_mode = true,
            [0x41] => self.graphics_mode = false,
            [0x04] => {
                self.painter.clear();
                let (small, large) =
                    if board.status.splash { (77_950.0, 124_790.0) } else { (77_360.0, 123_430.0) };
                self.painter.sweep(small, large, board);
                self.splash = Some(Duration::ZERO);
            }
            [0x1F] => {
                board.status.eeprom.clear();
                board.status.stored_writes += 476;
                board.work(millis(1620));
                self.reboot(board);
            }
            [0x20] => self.reboot(board),
            _ => {}
        }
    }

    fn parse(&mut self, byte: u8, board: &mut Board) {
        let mut command = match std::mem::take(&mut self.parser) {
            Parser::Bitblt(blit) => return self.parser = self.bitblt_byte(blit, byte, board),
            Parser::Sprite(upload) => return self.parser = self.sprite_byte(upload, byte, board),
            Parser::Path(path) => {
                let rest = path.receive(byte, &mut self.painter, board);
                return self.parser = rest.map_or(Parser::Idle, Parser::Path);
            }
            Parser::Swallow(1) => return,
            Parser::Swallow(left) => return self.parser = Parser::Swallow(left - 1),
            Parser::Idle if byte == PREFIX => {
                self.graphics_mode = false;
                return self.parser = Parser::Command(Vec::new());
            }
            Parser::Idle if !self.graphics_mode => {
                return self.terminal.receive(byte, &mut self.painter, board);
            }
            Parser::Idle => Vec::new(),
            Parser::Command(command) => command,
        };
        command.push(byte);
        if is_whole(&command) {
            self.run(&command, board);
        } else if command[0] == 0x59 && command.len() == 4 + RING {
            board.firmware_fault("centred text of 255 bytes hangs the firmware");
            board.status.hung = true;
        } else {
            self.parser = Parser::Command(command);
        }
    }

    fn held_back(&self) -> usize {
        if let Parser::Bitblt(blit) = &self.parser { blit.held_back(self.panel()) } else { 0 }
    }

    fn control_flow(&mut self, waiting: usize, board: &mut Board) {
        self.sent_xoff &= waiting >= XON_BELOW;
        if waiting > XOFF_ABOVE {
            self.sent_xoff = true;
            board.signals.push((board.arrival, XOFF));
        }
        if self.sent_xoff {
            let drained = board.waiting.iter().rev().nth(XON_BELOW - 1).copied();
            board.signals.push((drained.unwrap_or(board.idle_at), XON));
        }
    }
}

impl Firmware for Green {
    fn start_up(&self) -> Duration {
        micros(self.panel().either(61_000, 500))
    }

    fn rest_of_start_up(&self) -> Duration {
        self.splash.unwrap_or_default()
    }

    fn boot(&mut self, status: &mut Status) {
        settings::boot(self.panel(), status);
        self.splash = status.splash.then(|| self.splash_time());
        self.terminal.tiny_font = status.eeprom[settings::FONT] == 1;
    }

    fn greeting(&self) -> Option<u8> {
        Some(XON)
    }

    fn receive(&mut self, byte: u8, board: &mut Board) {
        if board.status.hung {
            return board.faults.push(Cause::WhileBusy);
        }
        let splash = self.splash.take();
        board.idle_at += splash.unwrap_or_default();
        let held_back = self.held_back();
        let Some(ahead) = board.take_buffered(RING) else {
            // The firmware discards all that was waiting. Here that has already been obeyed.
            board.waiting.clear();
            return board.signals.push((board.arrival, 0xFF));
        };
        board.status.peak_buffer = board.status.peak_buffer.max(held_back);
        times::spend(times::reception(self.panel()), board);
        if splash.is_some() {
            self.terminal.tiny_font = board.status.eeprom[settings::FONT] == 1;
            self.clear(board);
        }
        self.parse(byte, board);
        if held_back > 0 && self.held_back() == 0 {
            // The band leaves the ring as it is drawn.
            let drawn = board.idle_at;
            board.waiting.extend(std::iter::repeat_n(
                drawn,
                (held_back + 1).saturating_sub(board.waiting.len()),
            ));
        }
        self.control_flow(ahead.max(held_back) + 1, board);
    }

    fn screen(&self, _: &Status) -> Screen {
        self.painter.framebuffer.screen.clone()
    }

    fn text(&self, _: &Status) -> Vec<String> {
        let Painter { framebuffer, small_text, .. } = &self.painter;
        if self.terminal.tiny_font {
            small_text.rows(framebuffer.screen.size())
        } else {
            framebuffer.text()
        }
    }

    fn glyph_in(&self, cell: Point, _: &Status) -> Option<Columns> {
        let (screen, size) = (&self.painter.framebuffer.screen, self.terminal.cell());
        glyph_at(screen, cell.component_mul(size), size, Point::new(1, 1))
    }

    fn cursor(&self) -> Point {
        self.terminal.cursor.component_div(self.terminal.cell())
    }
}
