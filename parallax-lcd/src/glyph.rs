//! What each of the 8 slots for custom glyphs holds, and is used for.

use serial_lcd_common::kit::{Glyph, bounded, glyph_char, multiplying};

bounded! {
    /// One of the 8 places for a custom glyph. Text borrows slots that are not in other use, for `°`, `\`, `~` and
    /// the characters of your glyph tables.
    Slot: Slot in 0..=7
}

impl Slot {
    /// The first slot after the two for a backslash and a tilde.
    pub(crate) const FIRST_SPARE: Self = Self(2);

    /// The character that shows this slot's glyph in any text. It is U+E000 plus the slot's number.
    ///
    /// ```
    /// let text = format!("{} 21 C", parallax_lcd::command::Slot::new(7)?.to_char());
    /// # Ok::<(), parallax_lcd::RangeError>(())
    /// ```
    pub const fn to_char(self) -> char {
        glyph_char(self.0)
    }

    pub(crate) fn all() -> impl DoubleEndedIterator<Item = Self> {
        (0..8).map(Self)
    }
}

/// Who has reserved a slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Owner {
    /// The slot is not reserved, so text may borrow it.
    #[default]
    Nobody,
    User,
    #[cfg(feature = "graphics")]
    Canvas,
}

/// A glyph for each slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SlotGlyphs([Glyph; 8]);

impl SlotGlyphs {
    pub fn get(&self, slot: Slot) -> &Glyph {
        multiplying(move || self.0.get(usize::from(slot.0 & 7))).unwrap_or(&Glyph::BLANK)
    }

    pub fn set(&mut self, slot: Slot, glyph: Glyph) {
        if let Some(stored) = multiplying(move || self.0.get_mut(usize::from(slot.0 & 7))) {
            stored.copy_from(glyph);
        }
    }

    /// Whether `slot` has `glyph`. Comparing the arrays with `==` would link `memcmp`.
    pub fn holds(&self, slot: Slot, glyph: Glyph) -> bool {
        let ([a, b, c, d, e], [f, g, h, i, j]) = (self.get(slot).columns, glyph.columns);
        (a ^ f) | (b ^ g) | (c ^ h) | (d ^ i) | (e ^ j) == 0
    }
}

/// The driver's copy of the slots.
/// It lets the driver skip a needless definition, and define the glyphs again after a loss of power.
#[derive(Clone, Debug, Default)]
pub struct Slots {
    /// The glyph in each slot. A blank glyph also stands for one that is not known.
    pub glyphs: SlotGlyphs,
    owners: [Owner; 8],
}

impl Slots {
    pub fn owner(&self, slot: Slot) -> Owner {
        self.owners.get(usize::from(slot.0 & 7)).copied().unwrap_or_default()
    }

    pub fn assign(&mut self, slot: Slot, owner: Owner) {
        if let Some(holder) = self.owners.get_mut(usize::from(slot.0 & 7)) {
            *holder = owner;
        }
    }

    /// Notes that the screen was cleared, after which only the user's slots are still in use.
    pub fn cleared(&mut self) {
        let others = self.owners.iter_mut().filter(|owner| **owner != Owner::User);
        others.for_each(|owner| *owner = Owner::Nobody);
    }

    /// Whether the driver ever defined the slot.
    pub fn was_defined(&self, slot: Slot) -> bool {
        !self.glyphs.get(slot).is_blank() || self.owner(slot) != Owner::Nobody
    }
}
