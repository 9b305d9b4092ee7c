//! The glyph tables that a program can give to `set_glyphs`.

use std::sync::LazyLock;

use serial_lcd_common::api::Glyph;

/// A glyph's rows from the top, each with its left pixel in bit 4.
pub type Rows = [u8; 8];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tables {
    #[default]
    Empty,
    /// More characters than the Parallax has slots, and each odd kind of entry.
    Long,
    /// Some of the same characters, in other places and with other glyphs.
    Short,
    /// One entry more than a driver takes.
    TooLong,
}

/// Each seed below 32 gives another glyph, and none is blank.
pub fn glyph_rows(seed: u8) -> Rows {
    [1, 2, 3, 4, 5, 6, 7, 8].map(|row| seed.wrapping_mul(row) & 31 | 1)
}

impl Tables {
    /// The entries of all the tables, in order.
    pub fn entries(self) -> Vec<(char, Rows)> {
        let numbered = |text: &'static str, first| text.chars().zip((first..).map(glyph_rows));
        match self {
            Self::Empty => Vec::new(),
            // The font has `7` and a look-alike of `é`. The second `α`, the tab and the new line must never show.
            Self::Long => numbered("α7éβγδεζη🔋", 1)
                .chain([('█', [31; 8]), ('␣', [0; 8]), ('θ', glyph_rows(1))])
                .chain(numbered("α\t\n", 11))
                .collect(),
            Self::Short => numbered("β°|αé", 20).collect(),
            Self::TooLong => vec![('a', glyph_rows(30)); 257],
        }
    }

    /// The same entries, in tables of four.
    pub fn for_driver(self) -> &'static [&'static [(char, Glyph)]] {
        type Table = &'static [(char, Glyph)];
        static ALL: LazyLock<[Vec<Table>; 4]> = LazyLock::new(|| {
            [Tables::Empty, Tables::Long, Tables::Short, Tables::TooLong].map(|tables| {
                let entry = |(character, rows)| (character, Glyph::new(rows).unwrap());
                Vec::from_iter(tables.entries().into_iter().map(entry)).leak().chunks(4).collect()
            })
        });
        &ALL[self as usize]
    }
}
