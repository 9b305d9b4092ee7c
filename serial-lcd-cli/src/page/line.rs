//! Lines of characters that take a cell each, and how the text of `text` is divided into them.

use avt::ansi::Function;

use super::escapes::{FORM_FEED, Scanner, Token};
use super::stand_in::{self, stand_in};

/// As in the drivers' own text.
pub const TAB_STOP: usize = 4;

/// What a cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character {
    pub symbol: char,
    pub is_inverse: bool,
}

impl Character {
    pub const BLANK: Self = Self { symbol: ' ', is_inverse: false };

    /// Whether it shows nothing, as a no-break space does too.
    pub fn is_blank(self) -> bool {
        !self.is_inverse && stand_in(self.symbol, 1) == Some(" ")
    }

    /// What it is in each of the cells that a terminal gives it. No module has a glyph for a wide character.
    pub fn cells(self) -> impl Iterator<Item = Self> {
        let is_wide = stand_in::width(self.symbol) == 2;
        let halves =
            is_wide.then(|| stand_in(self.symbol, 2).unwrap_or("?").chars().chain([' ']).take(2));
        let symbols = halves.into_iter().flatten().chain((!is_wide).then_some(self.symbol));
        symbols.map(move |symbol| Self { symbol, ..self })
    }
}

pub type Line = Vec<Character>;

pub fn trim_start(line: &[Character]) -> &[Character] {
    &line[line.iter().take_while(|character| character.is_blank()).count()..]
}

pub fn trim_end(line: &[Character]) -> &[Character] {
    &line[..line.iter().rposition(|character| !character.is_blank()).map_or(0, |at| at + 1)]
}

/// The lines of `text`, without its escape sequences. They are to wrap at `width`, and the first is to start at `indent`.
pub fn lines(text: &str, mut indent: usize, width: usize) -> Vec<Line> {
    let (mut lines, mut line) = (Vec::new(), Line::new());
    // The code that ended the last line, unless something has come since.
    let mut last_end = None;
    // A CR LF that has been through a terminal, or through Windows' text mode, has a second CR.
    let (text, mut scanner) = (text.replace("\r\r\n", "\r\n"), Scanner::default());
    text.chars().filter_map(|symbol| scanner.scan(symbol)).for_each(|token| match token {
        Token::Character(symbol) => {
            line.push(Character { symbol, is_inverse: false });
            last_end = None;
        }
        Token::Function(Function::Ht) => {
            let column = (indent + line.len()) % width;
            let spaces = (TAB_STOP - column % TAB_STOP).min(width - column);
            line.resize(line.len() + spaces, Character::BLANK);
            last_end = None;
        }
        Token::End(end) => match (last_end.replace(end), end) {
            (Some('\r'), '\n') | (Some('\n'), '\r') => last_end = None,
            (Some(FORM_FEED), _) => {}
            (_, FORM_FEED) if line.is_empty() => {}
            _ => {
                lines.push(std::mem::take(&mut line));
                indent = 0;
            }
        },
        Token::Function(_) => {}
    });
    if !line.is_empty() || lines.is_empty() {
        lines.push(line);
    }
    lines
}
