//! How many cells a character takes, and the ASCII that stands in for it where a module has no glyph.

use any_ascii::any_ascii_char;
use unicode_width::UnicodeWidthChar;

/// The cells that `symbol` takes in a terminal: none, one or two.
pub fn width(symbol: char) -> usize {
    // One Khmer sign has a width of three, and takes one cell in `avt`.
    symbol.width().filter(|cells| *cells <= 2).unwrap_or(1)
}

/// What `any_ascii` has for `symbol`, unless another character looks more like it.
fn transliteration(symbol: char) -> &'static str {
    match symbol {
        // These are as the drivers show them.
        '«' | '»' | '″' => "\"",
        '‹' | '›' => "'",
        '×' => "x",
        'ĸ' => "k",
        'ŉ' => "n",
        // For these common signs it has a name, or something that would be misread.
        '°' => "o",
        '£' => "L",
        '≤' | '◀' | '⬅' => "<",
        '≥' | '▶' | '➡' => ">",
        '↖' | '↗' | '⬆' => "^",
        '↘' | '↙' | '⬇' | '✔' | '✅' | '☑' => "v",
        '✖' | '❌' => "x",
        '⚠' | '❗' => "!",
        '♦' | '♥' | '▪' | '⭐' => "*",
        '≠' | '◼' | '⬛' => "#",
        // The empty steps of a gauge must not look like its full ones.
        '☆' | '♡' | '◇' | '▫' | '◻' | '⬜' | '□' | '☐' | '▱' | '▯' | '░' => {
            "."
        }
        '○' | '◯' | '⚪' => "o",
        // Braille is far more often a spinner or a chart than letters.
        '\u{2800}' => " ",
        '\u{2801}'..='\u{28FF}' => ":",
        '▁' | '▂' => "_",
        _ => any_ascii_char(symbol),
    }
}

/// At most so many `cells` of ASCII that stand in for `symbol`, if there are any.
///
/// A longer transliteration is cut where its start can stand for it, as with `zh`, `EUR` and `...`. The start of `1/2`
/// would be a wrong number, and that of an emoji's `:name:` would mean nothing.
pub fn stand_in(symbol: char, cells: usize) -> Option<&'static str> {
    let text = transliteration(symbol);
    let text = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    let first = text.chars().next()?;
    // An exponent or a sign such as `⌀` would join the digits beside it in a wrong number.
    let is_exponent = matches!(symbol, '¹' | '²' | '³' | '⁰'..='⁹');
    if first.is_ascii_digit() && (is_exponent || !symbol.is_numeric()) {
        return None;
    }
    let is_word = symbol.is_alphabetic() || first.is_ascii_uppercase();
    let may_be_cut = !symbol.is_numeric() && (is_word || text.chars().all(|next| next == first));
    if text.len() <= cells { Some(text) } else { may_be_cut.then(|| &text[..cells]) }
}
