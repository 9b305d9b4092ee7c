//! Dividing text into characters, ends of lines and a terminal's functions, a piece at a time.

use avt::ansi::{Function, ParserState};

use super::stand_in::width;

pub const FORM_FEED: char = '\x0C';
/// The control code that ends any sequence.
const CANCEL: char = '\x18';

/// Escape strings, such as a window's title, make no token, and nor do characters that take no cell.
#[derive(Clone, Debug)]
pub enum Token {
    Character(char),
    /// An LF, a CR or a form feed. It also ends a sequence or a string that is still open.
    End(char),
    /// Any other control code or sequence that `avt` knows.
    Function(Function<'static>),
}

/// The parser keeps only the first kilobyte of an escape string.
#[derive(Debug, Default)]
pub struct Scanner(avt::Parser);

impl Scanner {
    /// The token that `symbol` completes, if any.
    pub fn scan(&mut self, symbol: char) -> Option<Token> {
        let (symbol, end) = match symbol {
            '\n' | '\r' | FORM_FEED => (CANCEL, Some(Token::End(symbol))),
            // This is a byte that Windows-1252 lacks, far more often than a command.
            '\u{80}'..='\u{9F}' => (char::REPLACEMENT_CHARACTER, None),
            _ => (symbol, None),
        };
        let had_parameters = self.0.state == ParserState::CsiParam;
        match self.0.feed(symbol.encode_utf8(&mut [0; 4])).next() {
            Some(Function::Print(_)) => (width(symbol) > 0).then_some(Token::Character(symbol)),
            // This leaves `Cup(0, 0)` to mean the bare home that `clear` sends.
            Some(Function::Cup(0, 0)) if had_parameters => {
                Some(Token::Function(Function::Cup(1, 1)))
            }
            Some(function) => Some(Token::Function(function.into_owned())),
            None => end,
        }
    }
}
