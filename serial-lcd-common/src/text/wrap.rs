//! Breaking text into rows between its words.

use super::characters::takes_a_cell;
use super::rules::TAB_STOP;

/// The rows of `text`, broken between words so that each fits in so many `columns`. No columns count as one.
///
/// A word that is longer than a row is broken at the edge. The spaces at a break and at the end of a row are left out,
/// and a no-break space is a part of its word. New lines, tabs and characters that take no cell count as they do in `print`.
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

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t')
}

/// A character that takes no cell goes too if it is among those spaces, and stays if it ends the last word.
fn without_last_spaces(row: &str) -> &str {
    let words = row.trim_end_matches(|character| is_blank(character) || !takes_a_cell(character));
    let marks = row.get(words.len()..).and_then(|rest| rest.find(is_blank));
    marks.and_then(|length| row.get(..words.len() + length)).unwrap_or(row)
}

/// The first row of `text`, and the text of the rows after it.
fn split_row(text: &str, columns: u8) -> (&str, &str) {
    let (mut width, mut has_word, mut end, mut last_gap) = (0_u16, false, text.len(), None);
    for (offset, character) in text.char_indices() {
        if matches!(character, '\n' | '\r') {
            end = offset;
            break;
        }
        if is_blank(character) {
            // The spaces that indent a row are no place to break it.
            last_gap = has_word.then_some(offset);
            let cells = if character == '\t' { TAB_STOP - width as u8 % TAB_STOP } else { 1 };
            width = width.saturating_add(cells.into());
        } else if takes_a_cell(character) {
            if width >= columns.into() {
                end = last_gap.unwrap_or(offset);
                break;
            }
            (width, has_word) = (width + 1, true);
        }
    }
    let (row, rest) = text.split_at_checked(end).unwrap_or((text, ""));
    (row, after_new_line(rest).unwrap_or(rest.trim_start_matches(is_blank)))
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
        assert_eq!(rows("  abcd", 4), ["  ab", "cd"]);
        assert_eq!(rows("     ab", 4), ["", "ab"]);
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
