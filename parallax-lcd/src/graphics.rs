//! The buffered `DrawTarget`, which is made of custom glyphs, and how those glyphs are assigned to slots.

use serial_lcd_common::api::RangeError;
use serial_lcd_common::kit::{
    Glyph, Ink, PixelBuffer, StepError, Symbol, attempt, byte_product, check_cell, divide,
    multiplying,
};

use crate::cell::Cell;
use crate::config::Model;
use crate::glyph::{Owner, Slot, SlotGlyphs};
use crate::plan::Shown;
use crate::state::Module;

/// A `DrawTarget` buffer over `COLUMNS` by `ROWS` cells, each of 5x8 pixels. The gaps between cells are not in it.
///
/// Blank cells take no glyph slot, and equal cells share one. If a picture needs more slots than are
/// free, `flush` fails with `Error::TooManyGlyphs` and sends nothing. The slots of `DefineGlyph`,
/// and slots 0 and 1 while they show a `\` and a `~`, are not free. A slot that shows any other character of the
/// text is taken last, and that character then shows as the replacement character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlyphCanvas<M: Model, const COLUMNS: usize, const ROWS: usize> {
    pub(crate) corner: Cell<M>,
    pub(crate) wanted: [[Glyph; COLUMNS]; ROWS],
    pub(crate) shown: Shown<M>,
    /// The slots that the picture is to use.
    /// It becomes `None` when the picture changes, or the canvas loses one of the slots.
    pub(crate) assignment: Option<SlotAssignment>,
    /// How far this round of a flush has got. The first 8 turns are the slots', and each later turn sends a cell.
    pub(crate) turn: u8,
}

impl<M: Model, const COLUMNS: usize, const ROWS: usize> GlyphCanvas<M, COLUMNS, ROWS> {
    /// How many columns and rows the canvas's top left cell can be in. A canvas larger than the screen does not compile.
    const CORNERS: (u8, u8) = {
        assert!(
            COLUMNS > 0 && COLUMNS <= M::COLUMNS as usize && ROWS > 0 && ROWS <= M::ROWS as usize
        );
        (M::COLUMNS - COLUMNS as u8 + 1, M::ROWS - ROWS as u8 + 1)
    };

    /// A blank canvas with its top left in the given cell. Refuses a place where it does not fit.
    #[inline(always)]
    pub const fn new(column: u8, row: u8) -> Result<Self, RangeError> {
        attempt!(check_cell(column, row, Self::CORNERS.0, Self::CORNERS.1));
        Ok(Self::at(Cell::at(column, row)))
    }

    #[inline(always)]
    pub(crate) const fn at(corner: Cell<M>) -> Self {
        Self {
            corner,
            // Without `const`, the array is built on the stack and then copied.
            wanted: const { [[Glyph::BLANK; COLUMNS]; ROWS] },
            shown: Shown::NEW,
            assignment: None,
            turn: 0,
        }
    }

    /// The glyph that is wanted in `cell`, or `None` if that cell is outside the canvas.
    pub(crate) fn glyph(
        wanted: &[[Glyph; COLUMNS]; ROWS],
        corner: Cell<M>,
        cell: Cell<M>,
    ) -> Option<Glyph> {
        let row = usize::from(cell.row().checked_sub(corner.row())?);
        let column = usize::from(cell.column().checked_sub(corner.column())?);
        multiplying(move || wanted.get(row)?.get(column)).copied()
    }

    /// The cells that are not blank.
    fn drawn(&self) -> impl Iterator<Item = (Cell<M>, Glyph)> {
        let glyphs = Cell::all()
            .filter_map(|cell| Some((cell, Self::glyph(&self.wanted, self.corner, cell)?)));
        glyphs.filter(|(_, glyph)| *glyph != Glyph::BLANK)
    }

    /// Assigns a slot to each different glyph of the picture, or fails if there are too few slots.
    pub(crate) fn assign_slots(
        &self,
        Module { slots, loans, .. }: &Module<M>,
        ascii: AsciiSlots,
    ) -> Result<SlotAssignment, StepError> {
        let is_lent = |slot: &Slot| loans.has(*slot);
        let is_spared = |slot: &Slot| {
            let symbol = if slot.0 == 0 { Symbol::BACKSLASH } else { Symbol::TILDE };
            ascii == AsciiSlots::Spared
                && slot.0 < 2
                && symbol.glyph().is_some_and(|glyph| slots.glyphs.holds(*slot, glyph))
                && is_lent(slot)
        };
        let is_open = |slot: &Slot| slots.owner(*slot) != Owner::User && !is_spared(slot);
        let available = Slot::all().filter(is_open).count() as u8;
        let is_first = |&(cell, glyph): &(Cell<M>, Glyph)| {
            self.drawn().find(|other| other.1 == glyph) == Some((cell, glyph))
        };
        let needed = self.drawn().filter(is_first).count() as u8;
        if needed > available {
            return Err(StepError::TooManyGlyphs { needed, available });
        }
        let mut assignment = SlotAssignment::default();
        for choice in [Choice::HoldsIt, Choice::InItsCell, Choice::Free, Choice::Any] {
            for (cell, glyph) in self.drawn() {
                let suits = |slot: &Slot| match choice {
                    Choice::Any => true,
                    _ if is_lent(slot) => false,
                    Choice::HoldsIt => slots.glyphs.holds(*slot, glyph),
                    Choice::InItsCell => self.shown.code(cell) == slot.0,
                    Choice::Free => true,
                };
                // The highest slot is taken first, so that slots 0 and 1 stay free for `\` and `~` as long as possible.
                let slot = Slot::all()
                    .rev()
                    .filter(is_open)
                    .filter(suits)
                    .find(|slot| assignment.glyph(*slot).is_none());
                if let (None, Some(slot)) = (assignment.slot(glyph), slot) {
                    assignment.give(slot, glyph);
                }
            }
        }
        Ok(assignment)
    }
}

/// Whether a picture that has no other slots left may take slots 0 and 1 while they show a `\` and a `~`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AsciiSlots {
    Spared,
    Taken,
}

/// The reasons to give a glyph a certain slot, best first.
/// A slot that holds the glyph saves a definition, and a slot that the glyph's cell already shows saves writing that cell.
#[derive(Clone, Copy)]
enum Choice {
    HoldsIt,
    InItsCell,
    Free,
    /// Any slot that the canvas may take, even a slot that text has borrowed.
    Any,
}

/// The glyph that each slot is to hold. A blank glyph marks a slot that the picture does not use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SlotAssignment(SlotGlyphs);

impl SlotAssignment {
    pub(crate) fn glyph(&self, slot: Slot) -> Option<Glyph> {
        Some(*self.0.get(slot)).filter(|glyph| *glyph != Glyph::BLANK)
    }

    pub(crate) fn slot(&self, glyph: Glyph) -> Option<Slot> {
        Slot::all().find(|slot| self.glyph(*slot) == Some(glyph))
    }

    fn give(&mut self, slot: Slot, glyph: Glyph) {
        self.0.set(slot, glyph);
    }
}

/// The default is a blank canvas at the top left of the screen.
impl<M: Model, const COLUMNS: usize, const ROWS: usize> Default for GlyphCanvas<M, COLUMNS, ROWS> {
    #[inline(always)]
    fn default() -> Self {
        let _ = Self::CORNERS;
        Self::at(Cell::HOME)
    }
}

impl<M: Model, const COLUMNS: usize, const ROWS: usize> PixelBuffer
    for GlyphCanvas<M, COLUMNS, ROWS>
{
    const WIDTH: u8 = COLUMNS as u8 * 5;
    const HEIGHT: u8 = ROWS as u8 * 8;

    fn set(&mut self, x: u8, band: u8, pixels: u8, ink: Ink) {
        let cell = divide(x, 5);
        let wanted = &mut self.wanted;
        let glyph =
            multiplying(move || wanted.get_mut(usize::from(band))?.get_mut(usize::from(cell)));
        if let Some(column) =
            glyph.and_then(|glyph| glyph.columns.get_mut(usize::from(x - byte_product(cell, 5))))
        {
            *column = ink.onto(*column, pixels);
        }
        self.assignment = None;
    }

    fn fill(&mut self, ink: Ink) {
        self.wanted.as_flattened_mut().fill(Glyph { columns: [ink.onto(0, 0xFF); 5] });
        self.assignment = None;
    }
}
