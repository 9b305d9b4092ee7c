//! Dividing text into characters, control codes and a terminal's escape sequences, a piece at a time.

use std::fmt::Write;

pub const FORM_FEED: u8 = 0x0C;
/// The control code that ends any sequence.
const CANCEL: u8 = 0x18;

/// Escape strings, such as a window's title, make no token.
#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    Character(char),
    Control(u8),
    /// ESC and this byte.
    Escape(u8),
    /// ESC, `[`, the parameters as text, and a letter for the action.
    Sequence {
        parameters: &'a str,
        action: char,
    },
}

struct Tokens<F>(F);

impl<F: FnMut(Token<'_>)> vte::Perform for Tokens<F> {
    fn print(&mut self, character: char) {
        if !character.is_ascii_control() {
            self.0(Token::Character(character));
        }
    }

    /// A code outside ASCII is a byte that Windows-1252 lacks, far more often than a command.
    fn execute(&mut self, code: u8) {
        self.0(if code.is_ascii() { Token::Control(code) } else { Token::Character(code.into()) });
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _: bool, byte: u8) {
        if intermediates.is_empty() {
            self.0(Token::Escape(byte));
        }
    }

    fn csi_dispatch(&mut self, all: &vte::Params, intermediates: &[u8], _: bool, action: char) {
        let mut text = String::from(match intermediates {
            [] => "",
            b"?" => "?",
            _ => return,
        });
        for parts in all {
            parts.iter().for_each(|part| _ = write!(text, "{part}:"));
            text.pop();
            text.push(';');
        }
        self.0(Token::Sequence { parameters: text.trim_end_matches(';'), action });
    }
}

/// Without its `std` feature, `vte` keeps only the first kilobyte of an escape string.
#[derive(Default)]
pub struct Scanner(vte::Parser);

impl Scanner {
    /// A sequence or a string that is still open ends at a new line or a form feed.
    pub fn scan(&mut self, text: &str, take: impl FnMut(Token<'_>)) {
        let (mut tokens, ends) = (Tokens(take), [b'\n', b'\r', FORM_FEED]);
        for part in text.as_bytes().split_inclusive(|byte| ends.contains(byte)) {
            match part {
                [line @ .., end] if ends.contains(end) => {
                    self.0.advance(&mut tokens, line);
                    self.0.advance(&mut Tokens(|_: Token<'_>| ()), &[CANCEL]);
                    tokens.0(Token::Control(*end));
                }
                _ => self.0.advance(&mut tokens, part),
            }
        }
    }
}
