//! A horizontal bar that is made of text.

use core::fmt::{self, Alignment, Write};
use core::iter::repeat_n;

/// A bar grows by one column of a glyph at a time, and a glyph has this many columns.
const STEPS_IN_A_CELL: u8 = 5;

/// A value that formats as a horizontal bar, to a fifth of a cell, with `write!` or `uwrite!`.
///
/// It is made of block characters, so give [`glyphs::BLOCKS_ACROSS`](crate::api::glyphs::BLOCKS_ACROSS) to `set_glyphs`.
/// Spaces always fill the bar to its width, so it covers a longer bar that was there before, and a step of a fifth changes
/// one cell. On the Parallax one bar uses at most two glyph slots, and any number of bars use at most five.
///
/// With `write!`, a width, fill and alignment pad the bar as they do text, and a precision cuts it to that number of cells.
///
/// ```
/// # use serial_lcd_common::api::Bar;
/// assert_eq!(format!("[{}]", Bar::new(65, 100, 4)), "[██▋ ]");
/// assert_eq!(format!("[{:>6}]", Bar::new(65, 100, 4)), "[  ██▋ ]");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bar {
    width: u8,
    full_cells: u8,
    /// The number of columns that are lit in the cell after the full cells.
    fifths: u8,
}

impl Bar {
    /// A bar of `width` cells that shows `value` out of `full_scale`.
    ///
    /// The length is rounded down, so only a value that reaches the full scale fills the bar. A value above 0 shows at least
    /// a fifth of a cell, and 0 shows nothing, even if the full scale is 0 too.
    pub const fn new(value: u32, full_scale: u32, width: u8) -> Self {
        let mut bar = Self { width, full_cells: 0, fifths: 0 };
        if value == 0 || width == 0 {
            return bar;
        }
        // Each fifth of the width adds `value`, and each `full_scale` in the sum lights a fifth.
        // This method needs no product or quotient, and cannot overflow.
        let shortfall = full_scale.saturating_sub(value);
        let (mut sum, mut cell, mut fifth) = (0, 0, 0);
        while cell < width {
            if sum >= shortfall {
                sum -= shortfall;
                (bar.full_cells, bar.fifths) = step(bar.full_cells, bar.fifths);
            } else {
                sum += value;
            }
            (cell, fifth) = step(cell, fifth);
        }
        if bar.full_cells == 0 && bar.fifths == 0 {
            bar.fifths = 1;
        }
        bar
    }

    fn characters(self) -> impl Iterator<Item = char> {
        (0..self.width).map(move |cell| match cell {
            _ if cell < self.full_cells => block(STEPS_IN_A_CELL),
            _ if cell == self.full_cells && self.fifths > 0 => block(self.fifths),
            _ => ' ',
        })
    }
}

/// Adds one fifth of a cell to a length of `cells` and `fifths`.
const fn step(cells: u8, fifths: u8) -> (u8, u8) {
    if fifths + 1 == STEPS_IN_A_CELL { (cells + 1, 0) } else { (cells, fifths + 1) }
}

/// The block character for 1 to 5 `fifths`, which is one of `▎▍▋▊█`. It is calculated, as an AVR would keep a table in RAM.
fn block(fifths: u8) -> char {
    let eighths = fifths + fifths.div_ceil(2);
    // Unicode has the blocks in order from eight eighths down to one.
    char::from_u32(u32::from('█') + u32::from((8 - eighths) & 7)).unwrap_or('█')
}

impl fmt::Display for Bar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `Formatter::pad` would need the whole bar in a buffer.
        let cells = usize::from(self.width).min(f.precision().unwrap_or(usize::MAX));
        let padding = f.width().unwrap_or(0).saturating_sub(cells);
        let before = match f.align() {
            None | Some(Alignment::Left) => 0,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Right) => padding,
        };
        repeat_n(f.fill(), before)
            .chain(self.characters().take(cells))
            .chain(repeat_n(f.fill(), padding - before))
            .try_for_each(|character| f.write_char(character))
    }
}

#[cfg(feature = "ufmt")]
impl ufmt::uDisplay for Bar {
    fn fmt<W: ufmt::uWrite + ?Sized>(
        &self,
        f: &mut ufmt::Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        self.characters().try_for_each(|character| f.write_char(character))
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::string::{String, ToString};

    use super::Bar;
    use crate::text::glyphs::BLOCKS_ACROSS;

    fn bar(value: u32, full_scale: u32, width: u8) -> String {
        Bar::new(value, full_scale, width).to_string()
    }

    /// The columns that the shipped table lights for `text`.
    fn lit_columns(text: &str) -> u64 {
        let entry = |character| BLOCKS_ACROSS.iter().find(|entry| entry.0 == character);
        let columns = text.chars().filter_map(entry).flat_map(|entry| entry.1.columns);
        columns.filter(|column| *column != 0).count() as u64
    }

    #[test]
    fn each_step_changes_one_cell() {
        let expected = ["  ", "▎ ", "▍ ", "▋ ", "▊ ", "█ ", "█▎", "█▍", "█▋", "█▊", "██"];
        assert_eq!(core::array::from_fn(|value| bar(value as u32, 10, 2)), expected);
    }

    #[test]
    fn it_is_padded_and_cut_as_text_is() {
        let bar = Bar::new(7, 15, 3);
        assert_eq!(std::format!("[{bar:>12}]"), "[         █▍ ]");
        assert_eq!(std::format!("[{bar:5}] [{bar:.<5}] [{bar:·^6}]"), "[█▍   ] [█▍ ..] [·█▍ ··]");
        assert_eq!(std::format!("[{bar:>2}] [{bar:.9}] [{bar:>3.1}]"), "[█▍ ] [█▍ ] [  █]");
    }

    #[cfg(feature = "ufmt")]
    #[test]
    fn uwrite_gives_the_same_text() {
        struct Text(String);
        impl ufmt::uWrite for Text {
            type Error = ();

            fn write_str(&mut self, text: &str) -> Result<(), ()> {
                self.0.push_str(text);
                Ok(())
            }
        }

        let mut text = Text(String::new());
        assert_eq!(ufmt::uwrite!(text, "[{}]", Bar::new(7, 15, 3)), Ok(()));
        assert_eq!(text.0, "[█▍ ]");
    }

    #[test]
    fn only_zero_is_empty_and_only_the_full_scale_is_full() {
        assert_eq!(bar(1, u32::MAX, 3), "▎  ");
        assert_eq!(bar(u32::MAX - 1, u32::MAX, 3), "██▊");
        assert_eq!(bar(u32::MAX, u32::MAX, 3), "███");
    }

    #[test]
    fn any_value_scale_and_width_will_do() {
        assert_eq!(bar(u32::MAX, 7, 2), "██");
        assert_eq!([bar(0, 0, 2), bar(1, 0, 2)], ["  ", "██"]);
        assert_eq!(bar(1, 2, 0), "");
        assert_eq!(bar(9, 9, 255), "█".repeat(255));
    }

    #[test]
    fn the_length_is_the_exact_one_rounded_down() {
        for full_scale in [1, 3, 100, 1023, 65_536, u32::MAX] {
            for width in [1, 2, 7, 20, 255] {
                for value in (1..=full_scale).step_by(full_scale as usize / 150 + 1) {
                    let exact = u64::from(value) * 5 * u64::from(width) / u64::from(full_scale);
                    let text = bar(value, full_scale, width);
                    assert_eq!(
                        (lit_columns(&text), text.chars().count()),
                        (exact.max(1), width.into()),
                        "{value} of {full_scale}"
                    );
                }
            }
        }
    }
}
