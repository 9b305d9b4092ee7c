//! What each of the 8 slots for custom glyphs holds, and is used for.

use serial_lcd_common::kit::{Glyph, Symbol, bounded, glyph_char, multiplying};

bounded! {
    /// One of the 8 places for a custom glyph. Text borrows 0 for `\` and 1 for `~` while they are not in other use,
    /// and any free one for `°`.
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
}

/// What a slot is in use for: one of the constants, or a character on the screen that the font lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Owner(u8);

impl Owner {
    pub const NOBODY: Self = Self(0);
    pub const USER: Self = Self(1);
    pub const CANVAS: Self = Self(2);
    pub const DEGREE: Self = Self::text(Symbol::DEGREE);

    pub const fn text(symbol: Symbol) -> Self {
        Self(symbol.0)
    }
}

/// A glyph for each slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SlotGlyphs([Glyph; 8]);

impl SlotGlyphs {
    pub fn get(&self, slot: Slot) -> &Glyph {
        multiplying(move || self.0.get(usize::from(slot.0 & 7))).unwrap_or(&Glyph::BLANK)
    }

    /// Returns whether that changed it.
    pub fn set(&mut self, slot: Slot, glyph: Glyph) -> bool {
        let Some(stored) = multiplying(move || self.0.get_mut(usize::from(slot.0 & 7))) else {
            return false;
        };
        let ([a, b, c, d, e], [f, g, h, i, j]) =
            (core::mem::replace(stored, glyph).columns, glyph.columns);
        (a ^ f) | (b ^ g) | (c ^ h) | (d ^ i) | (e ^ j) != 0
    }
}

/// The driver's copy of the slots, which lets it skip a definition and repeat one after power loss.
#[derive(Clone, Debug, Default)]
pub struct Slots {
    /// Blank also stands for "not known".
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

    /// The slot that `owner` has, or else the first free one, going round from `first`.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub fn for_owner(&self, owner: Owner, first: Slot) -> Option<Slot> {
        let mut free = None;
        for slot in (first.0..first.0 + 8).map(|index| Slot(index & 7)) {
            match self.owner(slot) {
                Owner::NOBODY => free = free.or(Some(slot)),
                holder if holder == owner => return Some(slot),
                _ => {}
            }
        }
        free
    }

    /// The screen is blank, so only the user's slots are still in use.
    pub fn cleared(&mut self) {
        self.owners
            .iter_mut()
            .filter(|owner| **owner != Owner::USER)
            .for_each(|owner| *owner = Owner::NOBODY);
    }

    /// Whether the driver ever defined the slot.
    pub fn was_defined(&self, slot: Slot) -> bool {
        self.glyphs.get(slot).columns.iter().any(|column| *column != 0)
            || self.owner(slot) != Owner::NOBODY
    }
}
