//! A terminal's cells and cursor. They are `vt100`'s, changed so that only what can be seen scrolls the screen.
//!
//! On two rows, a real terminal would lose half of the screen to the last new line of every message.

use std::num::NonZeroU16;

use serial_lcd_common::api::TextSize;

use super::layout::{LONGEST_LINE, Overflow};
use super::line::{Character, Line, TAB_STOP};

/// `vt100` gives some characters two cells and some none, and a module gives each one. So any outside ASCII is kept
/// as the private character that is this much higher, which takes one.
const PRIVATE_PLANE: u32 = 0xF_0000;

fn stored(symbol: char) -> char {
    match u32::from(symbol) {
        ..0x80 => Some(symbol),
        code @ ..0x1_0000 => char::from_u32(PRIVATE_PLANE + code),
        _ => char::from_u32(PRIVATE_PLANE + u32::from(char::REPLACEMENT_CHARACTER)),
    }
    .unwrap_or(symbol)
}

fn character(cell: &vt100::Cell) -> Option<Character> {
    let symbol = char::from_u32(u32::from(cell.contents().chars().next()?) % PRIVATE_PLANE)?;
    Some(Character { symbol, is_inverse: cell.inverse() })
}

/// Whether the screen has scrolled or been cleared.
#[derive(Default)]
struct Wiped(bool);

impl vt100::Callbacks for Wiped {
    fn on_scroll(&mut self, _: vt100::capture::RowContents<'_>, _: bool) {
        self.0 = true;
    }
}

#[allow(missing_debug_implementations)] // The parser has none.
pub struct Emulator {
    parser: vt100::Parser<Wiped>,
    overflow: Overflow,
    rows: usize,
    /// Unless lines simply wrap, this is far more than the screen has, so that the layout gets them whole.
    columns: usize,
    screen_columns: usize,
    /// A program turns wrapping off to fill the last cell, and then counts on the cursor to be in that cell.
    is_wrapping_off: bool,
    /// The columns that may have a character, which are all that need to be read.
    used_columns: usize,
    /// Whether the cursor is on the row below the last, which scrolls into view only for something to show.
    is_below: bool,
    was_below_when_saved: bool,
    /// Spaces that came there, or after a full row. They wait for something to follow them.
    held_spaces: usize,
    /// A program that sets a scrolling region knows the screen's size, and counts on a new line to scroll at once.
    has_region: bool,
    last_symbol: char,
}

impl Emulator {
    pub fn new(size: TextSize, overflow: Overflow) -> Self {
        let columns = if overflow == Overflow::Wrap { size.columns.into() } else { LONGEST_LINE };
        let side = |cells| NonZeroU16::new(cells).unwrap_or(NonZeroU16::MIN);
        Self {
            parser: vt100::Parser::new_with_callbacks(
                side(size.rows.into()),
                side(columns),
                0,
                Wiped(false),
            ),
            overflow,
            rows: size.rows.into(),
            columns: columns.into(),
            screen_columns: size.columns.into(),
            is_wrapping_off: false,
            used_columns: 0,
            is_below: false,
            was_below_when_saved: false,
            held_spaces: 0,
            has_region: false,
            last_symbol: ' ',
        }
    }

    fn send(&mut self, text: &str) {
        self.parser.process(text.as_bytes());
    }

    /// The cursor's row and column. After a full row, the column is the one beyond the last.
    fn cursor(&self) -> (usize, usize) {
        let (row, column) = self.parser.screen().cursor_position();
        (row.into(), column.into())
    }

    pub fn is_at_start_of_row(&self) -> bool {
        self.cursor().1 + self.held_spaces == 0
    }

    pub fn is_at_home(&self) -> bool {
        self.cursor() == (0, 0) && !self.is_below
    }

    pub fn is_wiped(&self) -> bool {
        self.parser.callbacks().0
    }

    /// A number of the same character that leaves the screen as `count` of them do, and is never much more than fill it.
    fn reduced(&self, count: usize) -> usize {
        count.min((self.rows + 1) * self.columns + count % self.columns)
    }

    /// With wrapping off, takes the cursor back from beyond the last of `columns`, where `vt100` leaves it.
    fn stay_within(&mut self, columns: usize) {
        if self.is_wrapping_off && self.cursor().1 == columns {
            self.send(&format!("\x1B[{columns}G"));
        }
    }

    fn put(&mut self, symbol: char) {
        if self.overflow.wraps() || self.cursor().1 < self.columns {
            self.send(stored(symbol).encode_utf8(&mut [0; 4]));
            self.used_columns = self.used_columns.max(self.cursor().1);
            self.stay_within(self.columns);
        }
    }

    fn put_spaces(&mut self, count: usize) {
        let is_inverse = count > 0 && self.parser.screen().inverse();
        if is_inverse {
            self.send("\x1B[27m");
        }
        (0..count).for_each(|_| self.put(' '));
        if is_inverse {
            self.send("\x1B[7m");
        }
    }

    /// Does what was put off, as there is now something to show after it.
    fn catch_up(&mut self) {
        if std::mem::take(&mut self.is_below) {
            self.send("\n");
        }
        let count = std::mem::take(&mut self.held_spaces);
        self.put_spaces(count);
    }

    /// The same before a move of the cursor, as far as that needs no scrolling.
    fn release_spaces(&mut self) {
        match std::mem::take(&mut self.held_spaces) {
            0 => {}
            count if self.is_below => self.send(&format!("\x1B[{count}C")),
            count => self.put_spaces(count.min((self.rows - 1 - self.cursor().0) * self.columns)),
        }
    }

    pub fn print(&mut self, symbol: char) {
        self.last_symbol = symbol;
        let is_blank = Character { symbol, is_inverse: self.parser.screen().inverse() }.is_blank();
        if is_blank && (self.is_below || (self.overflow.wraps() && self.cursor().1 == self.columns))
        {
            self.held_spaces = self.reduced(self.held_spaces + 1);
        } else {
            self.catch_up();
            self.put(symbol);
        }
    }

    pub fn tab(&mut self) {
        let column = (self.cursor().1 + self.held_spaces) % self.columns;
        (0..(TAB_STOP - column % TAB_STOP).min(self.columns - column))
            .for_each(|_| self.print(' '));
    }

    pub fn backspace(&mut self) {
        match self.held_spaces.checked_sub(1) {
            Some(count) => self.held_spaces = count,
            None => self.send("\x08"),
        }
    }

    pub fn carriage_return(&mut self) {
        self.held_spaces = 0;
        self.send("\r");
    }

    /// A pipe has no terminal driver to add the carriage return, so this does.
    pub fn new_line(&mut self) {
        self.carriage_return();
        if self.is_below || self.has_region || self.cursor().0 + 1 < self.rows {
            self.send("\n");
        } else {
            self.is_below = true;
        }
    }

    /// Blanks the screen, and takes the cursor to the top left.
    pub fn clear(&mut self) {
        self.sequence("", 'r');
        self.sequence("2", 'J');
    }

    /// Does what ESC and `byte` ask.
    pub fn escape(&mut self, byte: u8) {
        self.release_spaces();
        match byte {
            b'7' => self.was_below_when_saved = self.is_below,
            b'8' => self.is_below = self.was_below_when_saved,
            b'M' if self.is_below => return self.sequence("", 'A'),
            b'M' => {}
            b'E' => return self.new_line(),
            b'c' => {
                self.clear();
                self.is_wrapping_off = false;
            }
            _ => return,
        }
        self.send(&format!("\x1B{}", char::from(byte)));
    }

    /// Does what a control sequence asks.
    pub fn sequence(&mut self, parameters: &str, action: char) {
        let first = parameters.split(';').next().and_then(|first| first.parse().ok()).unwrap_or(0);
        let count = usize::max(first, 1);
        if !matches!(action, 'm' | 'h' | 'l' | 'b' | 'K') {
            self.release_spaces();
        }
        self.parser.callbacks_mut().0 |= action == 'J';
        match action {
            's' if parameters == "0" => return self.escape(b'7'),
            'u' if parameters == "0" => return self.escape(b'8'),
            'h' | 'l' if parameters == "?7" => {
                self.stay_within(self.screen_columns);
                self.is_wrapping_off = action == 'l';
            }
            'b' => return (0..self.reduced(count)).for_each(|_| self.print(self.last_symbol)),
            // The row below the last is blank already.
            'K' | 'X' | 'P' | '@' if self.is_below => return,
            'J' if self.is_below && first == 0 => return,
            'A' | 'F' if self.is_below => {
                self.is_below = false;
                if action == 'F' {
                    self.carriage_return();
                }
                return (1..count.min(self.rows)).for_each(|_| self.send("\x1B[A"));
            }
            'H' | 'f' | 'd' => self.is_below = false,
            'r' => {
                self.has_region = parameters.contains(';');
                // The program counts on the row that its last new line made, also when it goes back to a saved cursor.
                if std::mem::take(&mut self.is_below) && self.has_region {
                    self.send("\n");
                    self.was_below_when_saved = false;
                }
            }
            'L' | 'M' | 'S' | 'T' => self.catch_up(),
            '@' => self.used_columns = self.columns,
            _ => {}
        }
        let was_alternate = self.parser.screen().alternate_screen();
        self.send(&format!("\x1B[{parameters}{action}"));
        if self.parser.screen().alternate_screen() != was_alternate {
            let is_below = was_alternate && self.was_below_when_saved;
            self.was_below_when_saved = std::mem::replace(&mut self.is_below, is_below);
            (self.held_spaces, self.has_region) = (0, false);
        }
    }

    /// What the screen has. Each line ends at the last cell that was written.
    pub fn lines(&self) -> Vec<Line> {
        let (screen, mut lines) = (self.parser.screen(), Vec::<Line>::new());
        // Spaces that are held after a full row already hide what they would be written over.
        let next_row = (self.cursor().0 + 1) * self.columns;
        let hidden = next_row..next_row + self.held_spaces;
        for row in 0..self.rows {
            let cell = |column: usize| {
                let cell = screen.cell(row as u16, column as u16);
                cell.filter(|_| !hidden.contains(&(row * self.columns + column)))
                    .and_then(character)
            };
            let length =
                (0..self.used_columns).rposition(|at| cell(at).is_some()).map_or(0, |at| at + 1);
            let line = (0..length).map(|column| cell(column).unwrap_or(Character::BLANK));
            match lines.last_mut() {
                Some(last)
                    if self.overflow == Overflow::Words && screen.row_wrapped(row as u16 - 1) =>
                {
                    last.extend(line);
                }
                _ => lines.push(line.collect()),
            }
        }
        lines
    }
}
