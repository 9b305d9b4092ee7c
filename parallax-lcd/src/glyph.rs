//! Custom glyphs, and what each of the 8 slots holds and is used for.

use serial_lcd_common::api::{Quantity, RangeError};
use serial_lcd_common::kit::{attempt, bounded, check_u8, glyph_char};

/// A custom character of 5x8 pixels. For a constant, [`glyph!`](crate::glyph) checks it at compile time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    /// From the left, with bit 0 on top.
    pub(crate) columns: [u8; 5],
}

impl Glyph {
    #[cfg(feature = "graphics")]
    pub(crate) const BLANK: Self = Self { columns: [0; 5] };

    /// From its rows, top first, with bit 4 on the left. Refuses a row above 31, such as `11111` typed in decimal.
    pub const fn new(rows: [u8; 8]) -> Result<Self, RangeError> {
        let mut columns = [0; 5];
        let mut rest: &[u8] = &rows;
        while let [above @ .., row] = rest {
            attempt!(check_u8(Quantity::GlyphRow, *row, 0, 31));
            let [a, b, c, d, e] = columns;
            columns = [
                a << 1 | *row >> 4,
                b << 1 | *row >> 3 & 1,
                c << 1 | *row >> 2 & 1,
                d << 1 | *row >> 1 & 1,
                e << 1 | *row & 1,
            ];
            rest = above;
        }
        Ok(Self { columns })
    }
}

/// A [`Glyph`](crate::command::Glyph) from 8 constant rows, checked at compile time.
///
/// ```
/// let diamond = parallax_lcd::glyph![0, 0b00100, 0b01110, 0b11111, 0b01110, 0b00100, 0, 0];
/// ```
///
/// ```compile_fail,E0080
/// let diamond = parallax_lcd::glyph![0, 100, 0b01110, 0b11111, 0b01110, 0b00100, 0, 0];
/// ```
#[macro_export]
macro_rules! glyph {
    ($($row:expr),* $(,)?) => {
        const {
            match $crate::command::Glyph::new([$($row),*]) {
                Ok(glyph) => glyph,
                Err(_) => panic!("a glyph's row has five bits: write 0b11111, not 11111"),
            }
        }
    };
}

bounded! {
    /// One of the 8 places for a custom glyph. Text borrows 0 for `\` and 1 for `~` while they are not in other use,
    /// and the first free one of the others for `°`.
    Slot: Slot in 0..=7
}

impl Slot {
    /// The character that shows this slot's glyph in any text. It is U+E000 plus the slot's number.
    ///
    /// ```
    /// let text = format!("{} 21 C", parallax_lcd::command::Slot::new(7)?.to_char());
    /// # Ok::<(), parallax_lcd::RangeError>(())
    /// ```
    pub const fn to_char(self) -> char {
        glyph_char(self.0)
    }

    #[cfg(feature = "graphics")]
    pub(crate) fn all() -> impl DoubleEndedIterator<Item = Self> {
        (0..8).map(Self)
    }

    /// The first of a set of slots, leaving out the two that a backslash and a tilde borrow.
    fn first_for_degree(slots: u8) -> Option<Self> {
        (2..8).map(Self).find(|slot| slots & slot.bit() != 0)
    }

    pub(crate) const fn bit(self) -> u8 {
        1 << (self.0 & 7)
    }
}

/// What a slot is in use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Nobody = 0,
    /// A backslash, tilde or degree sign on the screen.
    Text = 1,
    #[cfg(feature = "graphics")]
    Canvas = 2,
    User = 3,
}

/// A glyph for each slot. It is kept by column, so that finding one takes no multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SlotGlyphs([[u8; 8]; 5]);

impl SlotGlyphs {
    pub fn get(&self, slot: Slot) -> Glyph {
        let of_slot = |column: &[u8; 8]| column.get(usize::from(slot.0 & 7)).copied().unwrap_or(0);
        let [a, b, c, d, e] = &self.0;
        Glyph { columns: [of_slot(a), of_slot(b), of_slot(c), of_slot(d), of_slot(e)] }
    }

    pub fn set(&mut self, slot: Slot, glyph: Glyph) {
        for (column, pixels) in self.0.iter_mut().zip(&glyph.columns) {
            if let Some(stored) = column.get_mut(usize::from(slot.0 & 7)) {
                *stored = *pixels;
            }
        }
    }
}

/// The driver's copy of the slots, which lets it skip a definition and repeat one after power loss.
#[derive(Clone, Debug, Default)]
pub struct Slots {
    /// Blank also stands for "not known".
    glyphs: SlotGlyphs,
    /// The two bits of each slot's [`Owner`].
    low: u8,
    high: u8,
}

impl Slots {
    pub fn glyph(&self, slot: Slot) -> Glyph {
        self.glyphs.get(slot)
    }

    /// Whether the slot is free, or is `owner`'s already.
    pub fn is_open_to(&self, slot: Slot, owner: Owner) -> bool {
        let holder =
            u8::from(self.high & slot.bit() != 0) << 1 | u8::from(self.low & slot.bit() != 0);
        holder == Owner::Nobody as u8 || holder == owner as u8
    }

    pub fn assign(&mut self, slot: Slot, owner: Owner) {
        let set = |bits: u8, on: u8| bits & !slot.bit() | if on != 0 { slot.bit() } else { 0 };
        (self.low, self.high) = (set(self.low, owner as u8 & 1), set(self.high, owner as u8 & 2));
    }

    /// The slot that holds the degree sign.
    pub fn degree(&self) -> Option<Slot> {
        Slot::first_for_degree(self.low & !self.high)
    }

    /// The slot that holds the degree sign, or else a free one that could.
    pub fn for_degree(&self) -> Option<Slot> {
        self.degree().or_else(|| Slot::first_for_degree(!(self.low | self.high)))
    }

    /// The screen is blank, so only the user's slots are still in use.
    pub fn cleared(&mut self) {
        self.low &= self.high;
        self.high = self.low;
    }

    pub fn remember(&mut self, slot: Slot, glyph: Glyph) {
        self.glyphs.set(slot, glyph);
    }

    /// Whether the driver ever defined the slot.
    pub fn was_defined(&self, slot: Slot) -> bool {
        self.glyph(slot).columns.iter().any(|column| *column != 0)
            || !self.is_open_to(slot, Owner::Nobody)
    }
}
