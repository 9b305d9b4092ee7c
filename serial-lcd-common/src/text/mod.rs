//! Text: the rules that all four modules share, and the command that applies them.

pub mod print;
pub mod rules;
