//! Where text goes, by the rules of `docs/text.md`.

use std::collections::BTreeMap;

use super::characters::{Alphabet, Character, SPACE};
use super::picture::Canvas;
use crate::mixed::calls::{Command, Move};
use crate::mixed::facts::Family;

/// A column and a row.
pub type Cell = (u8, u8);

#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    /// In a scrolling buffer, the row may be the one below the last.
    pub cell: Cell,
    /// The last character filled its row exactly.
    pub filled_row: bool,
}

impl Cursor {
    pub fn at(cell: Cell) -> Self {
        Self { cell, filled_row: false }
    }
}

pub enum Effect {
    Put(Cell, Character),
    ScrollUp,
}

/// Follows one command from a cursor.
pub struct Typist<'a> {
    pub alphabet: &'a Alphabet,
    pub family: Family,
    pub grid: Cell,
    pub scrolls: bool,
    pub cursor: Cursor,
    pub effects: Vec<Effect>,
}

impl Typist<'_> {
    pub fn follow(&mut self, command: &Command) {
        let (column, row) = self.cursor.cell;
        match *command {
            Command::Print(ref text) => text.chars().for_each(|character| self.print(character)),
            Command::RawChar(character) => self.put(Character::Font(character)),
            Command::SetCursor(column, row) | Command::MoveTo(column, row) => {
                self.cursor = Cursor::at((column, row));
            }
            Command::Move(direction) => self.step(direction),
            Command::RightAligned(width) => {
                let end = self.cursor;
                (0..width).for_each(|_| self.step(Move::Left));
                format!("{:>1$}", "42", width.into())
                    .chars()
                    .for_each(|character| self.print(character));
                self.cursor = end;
            }
            Command::ClearToEndOfRow if self.cursor.filled_row || row == self.grid.1 => {}
            Command::ClearToEndOfRow => {
                self.effects.extend((column..self.grid.0).map(|at| Effect::Put((at, row), SPACE)));
            }
            Command::Backspace if column == 0 && self.family != Family::Sgx120 => {}
            Command::Backspace => {
                self.step(Move::Left);
                self.effects.push(Effect::Put(self.cursor.cell, SPACE));
            }
            _ => unreachable!("{command:?} is not text"),
        }
    }

    fn print(&mut self, character: char) {
        match character {
            // The programs have it only just before a line feed, and the two make one new row.
            '\r' => {}
            '\n' if self.cursor.filled_row => self.cursor.filled_row = false,
            '\n' => self.new_row(),
            '\t' => {
                self.put(SPACE);
                while !self.cursor.cell.0.is_multiple_of(4) {
                    self.put(SPACE);
                }
            }
            _ => self.put(self.alphabet.find(character)),
        }
    }

    fn put(&mut self, character: Character) {
        self.scroll_to_cursor();
        let (column, row) = self.cursor.cell;
        self.effects.push(Effect::Put((column, row), character));
        self.cursor = Cursor::at((column + 1, row));
        if column + 1 == self.grid.0 {
            self.new_row();
            self.cursor.filled_row = true;
        }
    }

    fn new_row(&mut self) {
        self.scroll_to_cursor();
        let row = self.cursor.cell.1 + 1;
        self.cursor = Cursor::at((0, if self.scrolls { row } else { row % self.grid.1 }));
    }

    fn scroll_to_cursor(&mut self) {
        if self.cursor.cell.1 == self.grid.1 {
            self.cursor.cell.1 -= 1;
            self.effects.push(Effect::ScrollUp);
        }
    }

    /// Each move wraps round at the edges.
    fn step(&mut self, direction: Move) {
        if matches!(direction, Move::Right | Move::Tab | Move::Down) {
            self.scroll_to_cursor();
        }
        let (columns, rows) = (i32::from(self.grid.0), i32::from(self.grid.1));
        let column = i32::from(self.cursor.cell.0);
        let index = i32::from(self.cursor.cell.1) * columns + column;
        let index = match direction {
            Move::Left => index - 1,
            Move::Right => index + 1,
            Move::Up => index - columns,
            Move::Down => index + columns,
            Move::Tab => index + (4 - column % 4).min(columns - column),
            Move::Home => 0,
        };
        let index = index.rem_euclid(columns * rows);
        self.cursor = Cursor::at(((index % columns) as u8, (index / columns) as u8));
    }
}

/// What a text buffer holds.
#[derive(Clone)]
pub struct Sheet {
    /// The character of each cell that was ever written, and whether it is highlighted.
    pub cells: BTreeMap<Cell, (Character, bool)>,
    pub canvas: Option<Canvas>,
    pub cursor: Option<Cursor>,
    pub scrolls: bool,
    /// The cells that it has room for, which are those of the normal font.
    pub room: Cell,
    /// A flush may have blanked the cells that were never written, which then count as written.
    pub was_shown_whole: bool,
}

impl Sheet {
    pub fn new(room: Cell, scrolls: bool, canvas: Option<Canvas>) -> Self {
        Self {
            cells: BTreeMap::new(),
            canvas,
            cursor: Some(Cursor::default()),
            scrolls,
            room,
            was_shown_whole: false,
        }
    }

    fn rewrite(&mut self, rows: u8, cell: impl Fn(&Self, Cell) -> Option<(Character, bool)>) {
        for at in (0..rows)
            .flat_map(|row| (0..self.room.0).map(move |column| (column, row)))
            .collect::<Vec<_>>()
        {
            self.cells.insert(at, cell(self, at).unwrap_or((SPACE, false)));
        }
    }

    pub fn clear(&mut self) {
        self.rewrite(self.room.1, |_, _| None);
        self.cursor = Some(Cursor::default());
    }

    pub fn scroll_up(&mut self, rows: u8) {
        self.rewrite(rows, |sheet, (column, row)| {
            sheet.cells.get(&(column, row + 1)).copied().filter(|_| row + 1 < rows)
        });
    }
}
