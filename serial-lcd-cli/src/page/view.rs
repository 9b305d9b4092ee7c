//! The rows that are on the screen, and how far each marquee among them has moved.

use std::time::Duration;

use super::layout::{Align, Area, Cell, LONGEST_LINE, Overflow, Row};
use super::line::{Character, Line, trim_end};

/// A marquee moves by a cell in this time. Liquid crystal is too slow to be read at a much higher speed.
pub const STEP_TIME: Duration = Duration::from_millis(300);
/// The steps for which it first stands still.
const PAUSE: usize = 3;
/// The cells between its end and its start.
const GAP: usize = 3;

#[derive(Debug)]
struct ShownRow {
    width: usize,
    characters: Line,
    /// The steps that it has taken in this round, if it moves.
    steps: Option<usize>,
}

#[derive(Debug)]
pub struct View {
    area: Area,
    overflow: Overflow,
    align: Align,
    rows: Vec<ShownRow>,
}

/// The letters of `line` with their places. Letters that follow a digit are left out, as they are its unit: `980K/s` is a reading.
fn letters_of_words(line: &[Character]) -> impl Iterator<Item = (usize, char)> {
    let mut is_in_reading = false;
    line.iter().map(|character| character.symbol).enumerate().filter(move |(_, symbol)| {
        is_in_reading = symbol.is_numeric() || (is_in_reading && !symbol.is_whitespace());
        symbol.is_alphabetic() && !is_in_reading
    })
}

/// Whether `new` is `old` with a reading changed, and not another line.
///
/// Other words in its first half make it another line, such as the next song.
fn is_update(old: &[Character], new: &[Character]) -> bool {
    let mut letters = letters_of_words(new)
        .take_while(|(place, _)| *place < new.len() / 2)
        .zip(letters_of_words(old));
    let is_same = |(old, new): &(&Character, &Character)| old == new;
    let from_start = old.iter().zip(new).filter(is_same).count();
    let from_end = old.iter().rev().zip(new.iter().rev()).filter(is_same).count();
    letters.all(|(new, old)| new.1 == old.1) && 2 * from_start.max(from_end) >= new.len()
}

impl View {
    pub fn new(area: Area, overflow: Overflow, align: Align) -> Self {
        Self { area, overflow, align, rows: Vec::new() }
    }

    /// Takes the last rows of `lines` that there is room for. Returns how many they need, which blank ones at the end do not add to.
    pub fn set(&mut self, lines: &[Line]) -> usize {
        let (rows, room) = (|| self.area.rows(lines, self.overflow), self.area.size.rows.into());
        let visible = (1..).zip(rows()).filter(|(_, row)| !trim_end(row.characters).is_empty());
        let needed: usize = visible.last().map_or(0, |(count, _)| count);
        let show = |(index, row): (usize, Row<'_>)| {
            let moves = self.overflow == Overflow::Scroll && row.is_too_long();
            let characters = if moves { trim_end(row.characters) } else { row.characters };
            let characters = &characters[..characters.len().min(LONGEST_LINE.into())];
            // A line with a clock in it would never get far if each change sent it back to its start.
            let old =
                self.rows.get(index).filter(|old| moves && is_update(&old.characters, characters));
            let steps = moves.then(|| old.and_then(|old| old.steps).unwrap_or(0));
            ShownRow { width: row.width, characters: characters.to_vec(), steps }
        };
        self.rows =
            rows().skip(needed.saturating_sub(room)).take(room).enumerate().map(show).collect();
        needed
    }

    pub fn is_moving(&self) -> bool {
        self.rows.iter().any(|row| row.steps.is_some())
    }

    /// Moves each marquee on. If this `is_last_round`, one that gets back to its start stops there.
    pub fn step(&mut self, is_last_round: bool) {
        for row in &mut self.rows {
            row.steps = row.steps.and_then(|steps| match steps + 1 {
                next if next < PAUSE + row.characters.len() + GAP => Some(next),
                _ => (!is_last_round).then_some(0),
            });
        }
    }

    /// The cells that have characters. If it `pads`, so do all the other cells of their rows.
    pub fn cells(&self, pads: bool) -> Vec<(Cell, Character)> {
        let (Area { corner, size, .. }, mut cells) = (self.area, Vec::new());
        for (row, ShownRow { width, characters, steps }) in (corner.row..).zip(&self.rows) {
            let moved: Line;
            let (before, shown) = match steps {
                Some(steps) => {
                    let round = characters.iter().chain(&[Character::BLANK; GAP]).cycle();
                    moved = round.skip(steps.saturating_sub(PAUSE)).take(*width).copied().collect();
                    (0, &moved[..])
                }
                None => {
                    let row = Row { width: *width, characters };
                    let scrolls = self.overflow == Overflow::Scroll && row.is_too_long();
                    row.aligned(if scrolls { Align::Left } else { self.align })
                }
            };
            let end = corner.column + size.columns;
            for (at, column) in (end - *width as u8..end).enumerate() {
                let character = at.checked_sub(before).and_then(|at| shown.get(at)).copied();
                let character = character.or(pads.then_some(Character::BLANK));
                cells.extend(character.map(|character| (Cell { column, row }, character)));
            }
        }
        cells
    }
}
