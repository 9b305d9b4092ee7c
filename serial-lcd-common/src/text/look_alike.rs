//! The ASCII character that stands in for an accented letter or a typographic mark.

const LOWER_CASE: u8 = 0x20;

/// The letter of the first range whose last code is not below `$code`.
macro_rules! by_range {
    ($code:expr; $($last:literal => $letter:literal,)* _ => $rest:literal) => {
        // A table takes less flash than comparisons, but an AVR would keep it in RAM.
        if cfg!(target_arch = "avr") {
            $(if $code <= $last { $letter } else)* { $rest }
        } else {
            look_up($code, &[$(($last, $letter),)* (u8::MAX, $rest)])
        }
    };
}

#[inline(never)]
fn look_up(code: u8, ranges: &[(u8, u8)]) -> u8 {
    ranges.iter().find(|(last, _)| code <= *last).map_or(0, |(_, letter)| *letter)
}

/// The look-alike of the character whose code point has the bytes `high` and `low`.
pub fn look_alike(high: u8, low: u8) -> Option<u8> {
    let ascii = match (high, low) {
        (0x00, _) => latin_1(low),
        (0x30, 0x00) => b' ',
        (0x02, 0xBC) => b'\'',
        (0x01, ..0x80) => latin_extended_a(low),
        (0x20, _) => by_range! { low;
            0x0A => b' ', 0x15 => b'-', 0x17 => 0, 0x1B => b'\'', 0x1F => b'"', 0x2E => 0, 0x2F => b' ',
            0x31 => 0, 0x32 => b'\'', 0x33 => b'"', 0x38 => 0, 0x3A => b'\'', 0x5E => 0, 0x5F => b' ', _ => 0
        },
        (0x22, 0x12) => b'-',
        _ => 0,
    };
    (ascii != 0).then_some(ascii)
}

/// The look-alike of a character of Latin-1. The 32 capitals and the 32 small letters are in the same order, except for the last
/// of each (`ß`, `ÿ`) and the eighth from last (`×`, `÷`).
fn latin_1(code: u8) -> u8 {
    match code {
        0xA0 => b' ',
        0xAB | 0xBB => b'"',
        0xB4 => b'\'',
        0xD7 => b'x',
        0xDF => b's',
        ..0xC0 | 0xF7 | 0xDE | 0xFE => 0,
        _ => {
            let capital = by_range! { code & 0x1F;
                0x06 => b'A', 0x07 => b'C', 0x0B => b'E', 0x0F => b'I', 0x10 => b'D', 0x11 => b'N',
                0x18 => b'O', 0x1C => b'U', _ => b'Y'
            };
            capital | code & LOWER_CASE
        }
    }
}

/// The look-alike of a letter of Latin Extended-A. That block is in alphabetical order, and capitals
/// alternate with small letters.
fn latin_extended_a(code: u8) -> u8 {
    let capital = by_range! { code;
        0x05 => b'A', 0x0D => b'C', 0x11 => b'D', 0x1B => b'E', 0x23 => b'G', 0x27 => b'H', 0x33 => b'I',
        0x35 => b'J', 0x38 => b'K', 0x42 => b'L', 0x4B => b'N', 0x53 => b'O', 0x59 => b'R', 0x61 => b'S',
        0x67 => b'T', 0x73 => b'U', 0x75 => b'W', 0x78 => b'Y', 0x7E => b'Z', _ => b'S'
    };
    // A few letters have no partner, and shift the alternation by one.
    let shifted = matches!(code, 0x38..=0x48 | 0x79..=0x7E);
    if (code & 1 == 1) != shifted { capital | LOWER_CASE } else { capital }
}

#[cfg(test)]
mod tests {
    use super::look_alike;

    fn assert_alike(typed: &str, shown: &str) {
        assert_eq!(typed.chars().count(), shown.len());
        for (character, ascii) in typed.chars().zip(shown.bytes()) {
            let [high, low] = (character as u16).to_be_bytes();
            assert_eq!(look_alike(high, low).unwrap_or(b'?'), ascii, "{character}");
        }
    }

    #[test]
    fn every_latin_letter_has_its_plain_one() {
        assert_alike("ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß", "AAAAAAACEEEEIIIIDNOOOOOxOUUUUY?s");
        assert_alike("àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ", "aaaaaaaceeeeiiiidnooooo?ouuuuy?y");
        assert_alike("ĀāĂăĄąĆćĈĉĊċČčĎďĐđĒēĔĕĖėĘęĚěĜĝĞğ", "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg");
        assert_alike("ĠġĢģĤĥĦħĨĩĪīĬĭĮįİıĲĳĴĵĶķĸĹĺĻļĽľĿ", "GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL");
        assert_alike("ŀŁłŃńŅņŇňŉŊŋŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞş", "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs");
        assert_alike("ŠšŢţŤťŦŧŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžſ", "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs");
    }

    #[test]
    fn typographic_marks_have_their_ascii_ones() {
        assert_alike("‘’‚′‹›´“”„″«»‐‑‒–—―−", "'''''''\"\"\"\"\"\"-------");
        assert_alike("\u{A0}\u{2002}\u{2009}\u{200A}\u{202F}\u{205F}\u{3000}€†…£ƀ", "       ?????");
    }
}
