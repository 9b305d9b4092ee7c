//! A terminal's cells and cursor. They are `avt`'s, changed so that only what can be seen scrolls the screen.
//!
//! On two rows, a real terminal would lose half of the screen to the last new line of every message.

use avt::ansi::Function::{self, *};
use avt::ansi::{AnsiMode, DecMode, EdScope, SgrOp};
use avt::{Charset, Observation, Observer, ScreenKind};
use serial_lcd_common::api::TextSize;

use super::layout::{LONGEST_LINE, Overflow};
use super::line::{Character, Line, TAB_STOP};
use super::stand_in::width;

/// `avt` has a space in every cell that was erased or never written, so one that is written is kept as this.
const WRITTEN_SPACE: char = '\0';

/// Whose meaning CRs, tabs and spaces after a full row have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Script,
    Terminal,
}

/// What was written in `cell`. A wide character is in the first of its two.
fn character(cell: &avt::Cell) -> Option<Character> {
    let symbol = if cell.char() == WRITTEN_SPACE { ' ' } else { cell.char() };
    (cell.char() != ' ').then(|| Character { symbol, is_inverse: cell.pen().is_inverse() })
}

/// Whether `cell` shows something, as the second half of a wide character does too.
fn is_text(cell: &avt::Cell) -> bool {
    cell.width() == 0 || character(cell).is_some_and(|character| !character.is_blank())
}

/// Whether the screen has scrolled or been cleared.
struct Wiped(bool);

impl Observer for Wiped {
    type Output = ();

    fn evicted(&mut self, _: &mut Observation<'_>, _: &avt::Row) {
        self.0 = true;
    }

    fn end(&mut self, _: &mut Observation<'_>) {}
}

/// What is saved and restored with the cursor's place.
#[derive(Clone, Copy, Default)]
struct Pen {
    is_inverse: bool,
    /// The two character sets, and which of them is in use.
    charsets: [Option<Charset>; 2],
    is_shifted: bool,
    /// Whether the cursor is on the row below the last, which scrolls into view only for something to show.
    is_below: bool,
}

#[allow(missing_debug_implementations)] // The terminal has none.
pub struct Emulator {
    pub dialect: Dialect,
    terminal: avt::Terminal,
    wiped: Wiped,
    overflow: Overflow,
    rows: usize,
    /// Unless lines simply wrap, this is far more than the screen has, so that the layout gets them whole.
    columns: usize,
    screen_columns: usize,
    pen: Pen,
    /// One for the main screen, and one for the alternate screen.
    saved_pens: [Pen; 2],
    /// A program turns wrapping off to fill the last cell, and then counts on the cursor to be in that cell.
    is_wrapping_off: bool,
    /// Spaces that came below the last row, or after a full row. They wait for something to follow them.
    held_spaces: usize,
    /// A program that sets a scrolling region knows the screen's size, and counts on a new line to scroll at once.
    has_region: bool,
    /// Whether a tab over blank cells types spaces, as in `text`. It does until a program sets tab stops or insert mode.
    tabs_type_spaces: bool,
    last_symbol: char,
}

impl Emulator {
    pub fn new(size: TextSize, overflow: Overflow, dialect: Dialect) -> Self {
        let (rows, screen_columns) = (size.rows.into(), size.columns.into());
        let columns = if overflow == Overflow::Wrap { screen_columns } else { LONGEST_LINE.into() };
        let mut emulator = Self {
            dialect,
            terminal: avt::Terminal::new(columns, rows).expect("every module has cells"),
            wiped: Wiped(false),
            overflow,
            rows,
            columns,
            screen_columns,
            pen: Pen::default(),
            saved_pens: Default::default(),
            is_wrapping_off: false,
            held_spaces: 0,
            has_region: false,
            tabs_type_spaces: true,
            last_symbol: ' ',
        };
        emulator.reset();
        emulator
    }

    fn reset(&mut self) {
        self.send(Ris);
        (self.pen, self.saved_pens) = Default::default();
        (self.is_wrapping_off, self.has_region) = (false, false);
        self.tabs_type_spaces = self.dialect == Dialect::Script;
        let tab_stop = if self.dialect == Dialect::Script { TAB_STOP } else { 8 };
        for column in (0..self.columns).step_by(tab_stop).rev() {
            self.go_to_column(column);
            self.send(Hts);
        }
    }

    fn send(&mut self, function: Function<'_>) {
        self.terminal.execute_with(function, &mut self.wiped);
    }

    fn go_to_column(&mut self, column: usize) {
        self.send(Cha(column as u16 + 1));
    }

    /// The cursor's row and column. After a full row, the column is the one beyond the last.
    fn cursor(&self) -> (usize, usize) {
        (self.terminal.cursor().row, self.terminal.cursor().col)
    }

    fn saved_pen(&mut self) -> &mut Pen {
        let is_alternate = self.terminal.active_screen_kind() == ScreenKind::Alternate;
        &mut self.saved_pens[usize::from(is_alternate)]
    }

    pub fn is_at_start_of_row(&self) -> bool {
        self.cursor().1 + self.held_spaces == 0
    }

    pub fn is_at_home(&self) -> bool {
        self.cursor() == (0, 0) && !self.pen.is_below
    }

    pub fn is_wiped(&self) -> bool {
        self.wiped.0
    }

    /// A number of the same character that leaves the screen as `count` of them do, and is never much more than fill it.
    fn reduced(&self, count: usize) -> usize {
        count.min((self.rows + 1) * self.columns + count % self.columns)
    }

    /// With wrapping off, takes the cursor back from beyond the last of `columns`.
    fn stay_within(&mut self, columns: usize) {
        if self.is_wrapping_off && self.cursor().1 == columns {
            self.go_to_column(columns - 1);
        }
    }

    fn put(&mut self, Character { symbol, is_inverse }: Character) {
        let wraps = self.overflow.wraps() && !self.is_wrapping_off;
        if wraps || self.cursor().1 + width(symbol) <= self.columns {
            let stored = if symbol == ' ' { WRITTEN_SPACE } else { symbol };
            self.send(Sgr([if is_inverse { SgrOp::SetInverse } else { SgrOp::Reset }][..].into()));
            self.send(Print((&*stored.encode_utf8(&mut [0; 4])).into()));
            self.stay_within(self.columns);
        }
    }

    /// Does what was put off, as there is now something to show after it.
    fn catch_up(&mut self) {
        if std::mem::take(&mut self.pen.is_below) {
            self.send(Lf);
        }
        (0..std::mem::take(&mut self.held_spaces)).for_each(|_| self.put(Character::BLANK));
    }

    /// The same before a move of the cursor, as far as that needs no scrolling.
    fn release_spaces(&mut self) {
        let ((row, column), count) = (self.cursor(), std::mem::take(&mut self.held_spaces));
        if !self.pen.is_below {
            (0..count.min((self.rows - 1 - row) * self.columns))
                .for_each(|_| self.put(Character::BLANK));
        } else if count > 0 {
            self.go_to_column(column + count);
        }
    }

    /// A space waits where it would scroll the screen and, in a script, where it would start a row.
    pub fn print(&mut self, symbol: char) {
        self.last_symbol = symbol;
        let Pen { is_inverse, charsets, is_shifted, is_below } = self.pen;
        let symbol = charsets[usize::from(is_shifted)].map_or(symbol, |set| set.translate(symbol));
        let is_past_row =
            self.overflow.wraps() && self.cursor().1 + self.held_spaces >= self.columns;
        let may_wait = if is_past_row { self.dialect == Dialect::Script } else { is_below };
        if may_wait && (Character { symbol, is_inverse }).is_blank() {
            self.held_spaces = self.reduced(self.held_spaces + width(symbol));
        } else {
            self.catch_up();
            self.put(Character { symbol, is_inverse });
        }
    }

    fn tab(&mut self) {
        let place = self.cursor().1 + self.held_spaces;
        let (row, column) = (self.cursor().0 + place / self.columns, place % self.columns);
        let passed = column..(column + 1).next_multiple_of(TAB_STOP).min(self.columns);
        let row = self.terminal.screen().row(row).filter(|_| !self.pen.is_below);
        if self.tabs_type_spaces && !row.is_some_and(|row| row[passed.clone()].iter().any(is_text))
        {
            return passed.for_each(|_| self.print(' '));
        }
        self.release_spaces();
        if self.cursor().1 < self.columns {
            self.send(Ht);
        }
    }

    pub fn carriage_return(&mut self) {
        self.held_spaces = 0;
        self.send(Cr);
    }

    /// A pipe has no terminal driver to add the carriage return, so this does.
    pub fn new_line(&mut self) {
        self.carriage_return();
        if self.pen.is_below || self.has_region || self.cursor().0 + 1 < self.rows {
            self.send(Lf);
        } else {
            self.pen.is_below = true;
        }
    }

    /// Blanks the screen, and takes the cursor to the top left.
    pub fn clear(&mut self) {
        self.execute(Decstbm(0, 0));
        self.execute(Ed(EdScope::All));
    }

    fn set_mode(&mut self, mode: DecMode, is_on: bool) {
        if mode == DecMode::AutoWrap {
            self.stay_within(self.screen_columns);
            return self.is_wrapping_off = !is_on;
        }
        let screen = self.terminal.active_screen_kind();
        let saves = matches!(mode, DecMode::SaveCursor | DecMode::SaveCursorAltScreenBuffer);
        if saves && is_on {
            *self.saved_pen() = self.pen;
        }
        self.send(if is_on { Decset([mode][..].into()) } else { Decrst([mode][..].into()) });
        if screen != self.terminal.active_screen_kind() {
            (self.wiped.0, self.has_region) = (true, false);
        }
        if screen != self.terminal.active_screen_kind() || mode == DecMode::Origin {
            (self.pen.is_below, self.held_spaces) = (false, 0);
        }
        if saves && !is_on {
            self.pen = *self.saved_pen();
        }
    }

    /// Does what a control code or a sequence asks.
    pub fn execute(&mut self, function: Function<'_>) {
        match function {
            Sgr(changes) => changes.as_slice().iter().for_each(|change| match change {
                SgrOp::SetInverse => self.pen.is_inverse = true,
                SgrOp::Reset | SgrOp::ResetInverse => self.pen.is_inverse = false,
                _ => {}
            }),
            Gzd4(charset) => self.pen.charsets[0] = Some(charset),
            G1d4(charset) => self.pen.charsets[1] = Some(charset),
            So | Si => self.pen.is_shifted = function == So,
            Decset(modes) => modes.as_slice().iter().for_each(|mode| self.set_mode(*mode, true)),
            Decrst(modes) => modes.as_slice().iter().for_each(|mode| self.set_mode(*mode, false)),
            Rep(count) => {
                (0..self.reduced(count.max(1).into())).for_each(|_| self.print(self.last_symbol))
            }
            Ht => self.tab(),
            Bs if self.held_spaces > 0 => self.held_spaces -= 1,
            Bs => self.move_or_edit(Cub(1)),
            Osc(_) | Decaln => {}
            El(_) | Sm(_) | Rm(_) => self.move_or_edit(function),
            _ => {
                self.release_spaces();
                self.move_or_edit(function);
            }
        }
    }

    /// Passes `function` to `avt`, with regard to the row below the last.
    fn move_or_edit(&mut self, function: Function<'_>) {
        self.wiped.0 |= matches!(function, Ed(_) | Ris);
        match function {
            // The row below the last is blank already.
            El(_) | Ech(_) | Dch(_) | Ich(_) | Ed(EdScope::Below) if self.pen.is_below => return,
            Ri if self.pen.is_below => return self.pen.is_below = false,
            // In origin mode `avt` would move to the wrong row, so it is left only the scrolling.
            Ri => {
                let row = self.cursor().0;
                self.send(Cuu(1));
                if self.cursor().0 < row {
                    return;
                }
            }
            Cuu(count) | Cpl(count) if self.pen.is_below => {
                self.pen.is_below = false;
                if function == Cpl(count) {
                    self.carriage_return();
                }
                return (1..usize::from(count).min(self.rows)).for_each(|_| self.send(Cuu(1)));
            }
            // After a full row, `avt` would do these from the last column. tmux does them from beyond it.
            Dch(_) | Ich(_) if self.cursor().1 == self.columns => return,
            Cub(count) => {
                return self.go_to_column(self.cursor().1.saturating_sub(count.max(1).into()));
            }
            Nel => return self.new_line(),
            Ris => return self.reset(),
            Decstr => {
                self.pen = Pen { is_below: self.pen.is_below, ..Pen::default() };
                (self.is_wrapping_off, self.has_region) = (false, false);
            }
            Decsc | Scosc => *self.saved_pen() = self.pen,
            Decrc | Scorc => self.pen = *self.saved_pen(),
            Cup(..) | Vpa(_) => self.pen.is_below = false,
            Decstbm(top, bottom) => {
                self.has_region = top > 1 || bottom > 0;
                // The program counts on the row that its last new line made, also when it goes back to a saved cursor.
                if std::mem::take(&mut self.pen.is_below) && self.has_region {
                    self.send(Lf);
                    self.saved_pen().is_below = false;
                }
                return self.send(Decstbm(top, bottom.min(self.rows as u16)));
            }
            Lf | Il(_) | Dl(_) | Su(_) | Sd(_) => self.catch_up(),
            Hts | Tbc(_) | Ctc(_) | Decst8c => self.tabs_type_spaces = false,
            Sm(ref modes) => self.tabs_type_spaces &= !modes.as_slice().contains(&AnsiMode::Insert),
            _ => {}
        }
        self.send(function);
    }

    /// What the screen has. Each line ends at the last cell that was written.
    pub fn lines(&self) -> Vec<Line> {
        let (mut lines, mut is_continued) = (Vec::<Line>::new(), false);
        // Spaces that are held after a full row already hide what they would be written over.
        let next_row = (self.cursor().0 + 1) * self.columns;
        let hidden = next_row..next_row + self.held_spaces;
        for (index, row) in self.terminal.screen().visible_rows().enumerate() {
            let mut line = lines.pop_if(|_| is_continued).unwrap_or_default();
            let start = line.len();
            for (column, cell) in row.cells().iter().enumerate() {
                if let Some(character) = character(cell)
                    && !hidden.contains(&(index * self.columns + column))
                {
                    line.resize(start + column, Character::BLANK);
                    line.extend(character.cells());
                }
            }
            lines.push(line);
            is_continued = self.overflow == Overflow::Words && row.wraps_to_next();
        }
        lines
    }
}
