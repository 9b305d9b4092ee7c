//! Breaking text into rows between its words.

use super::characters::takes_a_cell;
use super::rules::TAB_STOP;

/// The rows of `text`, broken between words so that each row is at most `columns` cells wide. A `columns` of 0 counts as 1.
///
/// A word that fits in a row stays whole, and an indent before it is shortened to make room. A longer word is broken after
/// its last hyphen that fits, or else at the edge. Every breaking space of Unicode ends a word, the zero-width one too,
/// and a no-break space is a part of its word. The spaces at a break and at the end of a row are left out.
/// New lines, tabs and characters that take no cell count as they do in `print`.
///
/// ```
/// # use serial_lcd_common::api::wrap_words;
/// let rows = wrap_words("The boiler is at 21\u{A0}°C", 12);
/// assert!(rows.eq(["The boiler", "is at 21\u{A0}°C"]));
/// ```
pub fn wrap_words(mut text: &str, columns: u8) -> impl Iterator<Item = &str> + Clone {
    core::iter::from_fn(move || {
        let row;
        (row, text) = (!text.is_empty()).then(|| split_row(text, columns.max(1)))?;
        Some(without_last_spaces(row))
    })
}

/// Whether a row may be broken at `character`. U+2007, between the two ranges, is a no-break space.
fn is_blank(character: char) -> bool {
    matches!(character, '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200B}')
        || matches!(character, ' ' | '\t' | '\u{1680}' | '\u{205F}' | '\u{3000}')
}

fn shows_nothing(character: char) -> bool {
    is_blank(character) || !takes_a_cell(character)
}

/// Trims the spaces at the end of `row`. A character that takes no cell is trimmed if it is among those spaces, and stays if
/// it ends the last word.
fn without_last_spaces(row: &str) -> &str {
    let words = row.trim_end_matches(shows_nothing);
    let marks = row.get(words.len()..).and_then(|rest| rest.find(is_blank));
    marks.and_then(|length| row.get(..words.len() + length)).unwrap_or(row)
}

/// The kinds of place at which a row can end, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    BetweenWords,
    AfterHyphen,
    AtEdge,
}

/// The first row of `text`, and the text of the rows after it.
fn split_row(mut text: &str, columns: u8) -> (&str, &str) {
    let (without_indent, _) = first_break(text.trim_start_matches(shows_nothing), columns);
    loop {
        let (kind, end) = first_break(text, columns);
        if kind <= without_indent {
            let (row, rest) = text.split_at_checked(end).unwrap_or((text, ""));
            return (row, after_new_line(rest).unwrap_or(rest.trim_start_matches(is_blank)));
        }
        // Without the indent the row would break at a better place, so the indent loses a character.
        text = text.strip_prefix(shows_nothing).unwrap_or_default();
    }
}

/// The best place to end the first row of `text`, and its offset.
fn first_break(text: &str, columns: u8) -> (Break, usize) {
    let (mut width, mut best) = (0_u16, (Break::AtEdge, 0));
    let (mut has_word, mut has_letter, mut follows_hyphen) = (false, false, false);
    for (offset, character) in text.char_indices() {
        let mut offer = |kind| {
            if kind <= best.0 {
                best = (kind, offset);
            }
        };
        if matches!(character, '\n' | '\r') {
            return (Break::BetweenWords, offset);
        }
        if is_blank(character) {
            // The spaces that indent a row are no place to break it.
            if has_word {
                offer(Break::BetweenWords);
            }
            let cells = match character {
                '\t' => TAB_STOP - width as u8 % TAB_STOP,
                _ => takes_a_cell(character).into(),
            };
            width = width.saturating_add(cells.into());
        } else if takes_a_cell(character) {
            offer(if follows_hyphen { Break::AfterHyphen } else { Break::AtEdge });
            if width >= columns.into() {
                // An indent that fills the whole row gives an empty row.
                return if has_word { best } else { (Break::BetweenWords, offset) };
            }
            // A hyphen that starts a word is a minus sign, or marks an option.
            let is_hyphen = matches!(character, '-' | '\u{2010}');
            (follows_hyphen, has_letter) = (is_hyphen && has_letter, has_letter || !is_hyphen);
            (width, has_word) = (width + 1, true);
        }
    }
    (Break::BetweenWords, text.len())
}

/// What follows the new line that `text` starts with, which may be a CR and an LF in either order.
fn after_new_line(text: &str) -> Option<&str> {
    let after = |first, second| {
        text.strip_prefix(first).map(|rest: &str| rest.strip_prefix(second).unwrap_or(rest))
    };
    after('\r', '\n').or_else(|| after('\n', '\r'))
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::string::String;
    use std::vec::Vec;

    use super::wrap_words;

    fn rows(text: &str, columns: u8) -> Vec<&str> {
        wrap_words(text, columns).collect()
    }

    #[test]
    fn rows_break_at_the_last_gap_that_fits() {
        assert_eq!(rows("one two three four", 7), ["one two", "three", "four"]);
        assert_eq!(rows("one   two   three", 4), ["one", "two", "thre", "e"]);
        assert_eq!(rows("a bcdefghij k", 4), ["a", "bcde", "fghi", "j k"]);
        assert_eq!(rows("is 21\u{A0}°C", 6), ["is", "21\u{A0}°C"]);
    }

    #[test]
    fn each_kind_of_new_line_ends_one_row() {
        assert_eq!(rows("a\nb\r\nc\n\rd\re\n\nf\n", 9), ["a", "b", "c", "d", "e", "", "f"]);
        assert_eq!(rows("full  \nnext", 4), ["full", "next"]);
        assert_eq!(rows("", 4), [""; 0]);
    }

    #[test]
    fn an_indent_is_kept_unless_it_fills_the_row() {
        assert_eq!(rows("a\n  b c", 4), ["a", "  b", "c"]);
        assert_eq!(rows("  abcde", 4), ["  ab", "cde"]);
        assert_eq!(rows("     ab", 4), ["", "ab"]);
    }

    #[test]
    fn an_indent_gives_way_to_a_word_that_fits_a_row() {
        assert_eq!(rows("Status\n    Disconnected", 14), ["Status", "  Disconnected"]);
        assert_eq!(rows("  abcd e", 4), ["abcd", "e"]);
        assert_eq!(rows("\tabc d", 6), ["abc d"]);
        assert_eq!(rows("\u{FEFF}\u{2003} abc", 4), [" abc"]);
        assert_eq!(rows("   abc-def", 5), [" abc-", "def"]);
    }

    #[test]
    fn every_breaking_space_breaks_and_no_other_does() {
        let is_line_end = |space| matches!(space, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
        let spaces =
            ('\0'..=char::MAX).filter(|space| space.is_whitespace() && !is_line_end(*space));
        for space in spaces.chain(['\u{200B}']) {
            let text = std::format!("ab{space}cde");
            if matches!(space, '\u{A0}' | '\u{2007}' | '\u{202F}') {
                assert_eq!(rows(&text, 4), [&std::format!("ab{space}c"), "de"]);
            } else {
                assert_eq!(rows(&text, 4), ["ab", "cde"], "{space:?}");
            }
        }
        assert_eq!(rows("ab\u{200B}cd\u{200B}e", 4), ["ab\u{200B}cd", "e"]);
        assert_eq!(rows("ab\u{2060}cde", 4), ["ab\u{2060}cd", "e"]);
    }

    #[test]
    fn only_a_word_that_must_be_broken_breaks_after_its_hyphen() {
        assert_eq!(rows("Wohnzimmer-Temperatur", 16), ["Wohnzimmer-", "Temperatur"]);
        assert_eq!(rows("a-b\u{2010}c-def", 5), ["a-b\u{2010}", "c-def"]);
        assert_eq!(rows("abc-de", 4), ["abc-", "de"]);
        assert_eq!(rows("an e-mail", 6), ["an", "e-mail"]);
        assert_eq!(rows("-12345 --help", 4), ["-123", "45", "--he", "lp"]);
        assert_eq!(rows("a\u{2011}bcd", 4), ["a\u{2011}bc", "d"]);
    }

    #[test]
    fn in_any_text_each_row_fits_and_no_letter_is_lost() {
        const PARTS: [char; 7] = ['a', '-', ' ', '\t', '\n', '\u{200B}', '\u{301}'];
        let letters = |text: &str| text.matches(['a', '-']).collect::<String>();
        for (number, columns) in (0..7_usize.pow(6)).flat_map(|number| [(number, 2), (number, 5)]) {
            let text: String =
                (0..6).filter_map(|place| PARTS.get(number / 7_usize.pow(place) % 7)).collect();
            let rows = rows(&text, columns);
            assert_eq!(letters(&rows.concat()), letters(&text), "{text:?}");
            let cells = |row: &str| {
                row.chars().fold(0, |cells, character| match character {
                    '\t' => cells / 4 * 4 + 4,
                    'a' | '-' | ' ' => cells + 1,
                    _ => cells,
                })
            };
            assert!(rows.iter().all(|row| cells(row) <= columns), "{text:?}: {rows:?}");
            let mut words = text.split([' ', '\t', '\n', '\u{200B}']).map(letters);
            let is_whole = |word: &str| rows.iter().any(|row| letters(row).contains(word));
            let may_break = |word: &str| word.is_empty() || word.len() > columns.into();
            assert!(words.all(|word| may_break(&word) || is_whole(&word)), "{text:?}: {rows:?}");
        }
    }

    #[test]
    fn cells_are_counted_as_print_does() {
        assert_eq!(rows("cafe\u{301} né", 4), ["cafe\u{301}", "né"]);
        assert_eq!(rows("abcde\u{301}f", 5), ["abcde\u{301}", "f"]);
        assert_eq!(rows("abcd\u{301} \u{200B} \nx", 4), ["abcd\u{301}", "x"]);
        assert_eq!(rows("a\tb\tc", 8), ["a\tb", "c"]);
        assert_eq!(rows("a\tb\tc", 9), ["a\tb\tc"]);
    }

    #[test]
    fn no_width_and_the_greatest_both_end() {
        assert_eq!(rows("ab c", 0), ["a", "b", "c"]);
        let text = " ".repeat(70_000) + &"x".repeat(256);
        assert_eq!(rows(&text, 255), ["", &"x".repeat(255), "x"]);
    }
}
