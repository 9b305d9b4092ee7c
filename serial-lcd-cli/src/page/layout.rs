//! How lines become the rows of a part of the screen.

use clap::ValueEnum;
use serial_lcd_common::api::{TextSize, wrap_words};

use super::line::{Character, Line, trim_end, trim_start};

/// A line that is cut or scrolls has at most so many characters.
pub const LONGEST_LINE: u16 = 1024;

/// What becomes of a line that is too long for its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Overflow {
    #[default]
    Wrap,
    Words,
    Cut,
    Scroll,
}

impl Overflow {
    /// Whether a line may take more than one row.
    pub fn wraps(self) -> bool {
        matches!(self, Self::Wrap | Self::Words)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Align {
    #[default]
    Left,
    #[value(alias = "centre")]
    Center,
    Right,
}

/// A place for a character, counted from 0 at the top left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cell {
    pub column: u8,
    pub row: u8,
}

/// The cells that text may take.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub corner: Cell,
    pub size: TextSize,
    /// The cells that are left out at the start of the first row.
    pub indent: u8,
}

/// A line or a part of one. If it does not wrap, it may be longer than its width.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub width: usize,
    pub characters: &'a [Character],
}

/// The first row of `rest`, which is broken between words, and what is left for the next.
fn split_words(rest: &[Character], width: usize) -> (&[Character], &[Character]) {
    // One byte for each cell makes a row's length its number of cells.
    let shape = |character: &Character| if character.symbol == ' ' { ' ' } else { 'x' };
    let start: String = rest.iter().take(width + 1).map(shape).collect();
    let (row, rest) = rest.split_at(wrap_words(&start, width as u8).next().map_or(0, str::len));
    (row, &rest[rest.iter().take_while(|character| character.symbol == ' ').count()..])
}

impl Area {
    /// All the rows that `lines` take, whether there is room for them or not.
    pub fn rows(self, lines: &[Line], overflow: Overflow) -> impl Iterator<Item = Row<'_>> {
        let columns = usize::from(self.size.columns);
        lines.iter().enumerate().flat_map(move |(index, line)| {
            let spaces_at_end = line.len() - trim_end(line).len();
            let mut width = columns - if index == 0 { self.indent.into() } else { 0 };
            let mut left = Some(&line[..]);
            std::iter::from_fn(move || {
                let whole = left?;
                let (characters, rest) = match overflow {
                    Overflow::Cut | Overflow::Scroll => (whole, &[][..]),
                    Overflow::Words if whole.len() > width + spaces_at_end => {
                        split_words(whole, width)
                    }
                    _ => whole.split_at(width.min(whole.len())),
                };
                // Spaces after a full row would push the next line down. After the last, they may be there to erase.
                let ignored = if index + 1 < lines.len() { spaces_at_end } else { 0 };
                left = (rest.len() > ignored).then_some(rest);
                Some(Row { width: std::mem::replace(&mut width, columns), characters })
            })
        })
    }
}

impl<'a> Row<'a> {
    pub fn is_too_long(&self) -> bool {
        trim_end(self.characters).len() > self.width
    }

    /// The number of cells before the row's characters, and as many of those as fit.
    pub fn aligned(&self, align: Align) -> (usize, &'a [Character]) {
        let characters = match align {
            Align::Left => self.characters,
            Align::Center | Align::Right => trim_start(trim_end(self.characters)),
        };
        let spare = self.width.saturating_sub(characters.len());
        let before = match align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        (before, &characters[..self.width - spare])
    }
}
