//! What the module shows: pixels, and on the Parallax the cells that depend on a glyph slot.

use std::collections::{BTreeMap, HashSet};

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use serial_lcd_sim::Screen;

use super::characters::{FIRST_GLYPH, REPLACEMENT};
use super::picture::{Canvas, Dot, Picture};
use super::slots::{Slots, needs_slot};
use super::text::Cell;
use crate::mixed::calls::Font;
use crate::mixed::facts::{Face, Facts, Family};
use crate::mixed::tables::glyph_rows;

/// Why a cell of the Parallax shows a slot that it has not borrowed.
#[derive(Clone, Copy, PartialEq)]
enum Slotted {
    Glyph(usize),
    Canvas,
}

pub struct Glass<'a> {
    facts: &'a Facts,
    pub picture: Picture,
    highlights: HashSet<(Cell, Font)>,
    slotted: BTreeMap<Cell, Slotted>,
    slots: Slots,
}

impl<'a> Glass<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let picture = Picture::new(facts.size, Dot::Unknown);
        let (highlights, slotted, slots) = Default::default();
        Self { facts, picture, highlights, slotted, slots }
    }

    fn area(&self, cell: Cell) -> Rectangle {
        self.facts.area(cell, Font::Normal)
    }

    /// The cells that can show a slot, which only the Parallax has.
    fn slot_cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let has_slots = self.facts.family == Family::Parallax;
        let (columns, rows) = if has_slots { self.facts.grid(Font::Normal) } else { (0, 0) };
        (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
    }

    fn borrows_slot(&self, face: Face) -> bool {
        self.facts.family == Family::Parallax && needs_slot(face)
    }

    /// Every cell becomes blank, by whatever means.
    pub fn clear(&mut self) {
        self.maybe_clear();
        if !self.picture.is_smudging {
            self.picture.change_all(|_| Dot::Dark);
            self.slots.clear();
        }
    }

    pub fn maybe_clear(&mut self) {
        self.forget_cells();
        self.picture.change_all(|dot| dot.or(Dot::Dark));
    }

    pub fn forget(&mut self) {
        self.forget_cells();
        self.picture.change_all(|_| Dot::Unknown);
    }

    /// Forgets the highlights, and each cell that shows a slot.
    fn forget_cells(&mut self) {
        self.highlights.clear();
        self.forget_slotted(|_| true);
        for cell in self.slot_cells() {
            if self.slots.maybe_give_back(cell) {
                self.picture.fill(self.area(cell), Dot::Unknown);
            }
        }
    }

    fn forget_slotted(&mut self, is_lost: impl Fn(Slotted) -> bool) {
        for (cell, slotted) in self.slotted.clone() {
            if is_lost(slotted) {
                self.slotted.remove(&cell);
                self.picture.fill(self.area(cell), Dot::Unknown);
            }
        }
    }

    pub fn put(&mut self, cell: Cell, face: Face, font: Font, inverse: bool) {
        let (area, shape) = (self.facts.area(cell, font), self.facts.shape(font, face));
        // A highlight covers its whole cell, and so does the character that replaces it.
        let was_highlighted = self.highlights.remove(&(cell, font));
        let may_leave_gap = self.facts.leaves_gap() && !inverse && !was_highlighted;
        if inverse && !self.picture.is_smudging {
            self.highlights.insert((cell, font));
        }
        for Pixel(at, color) in shape.pixels() {
            let is_gap = may_leave_gap && at.x + 1 == area.size.width as i32;
            let dot = Dot::from(color.is_on() != inverse);
            self.picture.change(area.top_left + at, |old| if is_gap { old.or(dot) } else { dot });
        }
        let follows_highlight =
            cell.0 > 0 && self.highlights.contains(&((cell.0 - 1, cell.1), font));
        if self.facts.family == Family::Green && cell.0 > 0 && (inverse || !follows_highlight) {
            // This firmware paints the gap before a character that follows another, in that character's mode.
            let gap =
                Rectangle::new(area.top_left - Point::new(1, 0), Size::new(1, area.size.height));
            gap.points()
                .for_each(|at| self.picture.change(at, |old| old.or(follows_highlight.into())));
        }
        if self.facts.family == Family::Parallax {
            self.vacate(cell);
            match (face, self.picture.is_smudging) {
                (_, true) if needs_slot(face) => self.slots.maybe_lend(cell, face),
                (_, false) if needs_slot(face) => self.slots.lend(cell, face),
                (Face::Font(character @ '\u{e000}'..), false) => {
                    let slot = u32::from(character) - FIRST_GLYPH;
                    self.slotted.insert(cell, Slotted::Glyph(slot as usize));
                }
                _ => {}
            }
        }
    }

    /// A cell of the Parallax is overwritten.
    fn vacate(&mut self, cell: Cell) {
        self.slotted.remove(&cell);
        if self.picture.is_smudging {
            self.slots.maybe_give_back(cell);
        } else {
            self.slots.give_back(cell);
        }
    }

    /// A character is printed at a cursor that is not known.
    pub fn put_anywhere(&mut self, face: Face) {
        self.forget();
        if self.borrows_slot(face) {
            self.slot_cells().for_each(|cell| self.slots.maybe_lend(cell, face));
        }
    }

    /// Replaces the whole screen with a picture.
    pub fn show(&mut self, frame: &Picture) {
        self.forget();
        if self.facts.family == Family::Parallax {
            self.paste(&Canvas { corner: Point::zero(), picture: frame.clone() });
        } else {
            self.picture.merge(frame, |_, dot| dot);
        }
    }

    /// Shows a text buffer's written cells, each with its highlight, apart from those that reach into its canvas.
    pub fn show_text(
        &mut self,
        mut cells: Vec<(Cell, Face, bool)>,
        font: Font,
        canvas: Option<&Canvas>,
    ) {
        if let Some(canvas) = canvas {
            cells.retain(|(cell, ..)| !canvas.reaches_into(self.facts.area(*cell, font)));
            // The text may be sent first, and leave no slot for a kept cell whose own the canvas takes.
            for &(cell, face, _) in &cells {
                if self.borrows_slot(face) {
                    self.slots.maybe_lend(cell, face);
                }
            }
            self.paste(canvas);
        }
        cells.iter().for_each(|&(cell, face, inverse)| self.put(cell, face, font, inverse));
        // No character may change a pixel of the canvas, not even in the gap before it.
        canvas.into_iter().for_each(|canvas| self.picture.paste(canvas));
        self.slots.flushed(cells.iter().map(|(cell, ..)| *cell));
    }

    fn paste(&mut self, canvas: &Canvas) {
        // What is left of an earlier canvas has lost its slots.
        self.forget_slotted(|slotted| slotted == Slotted::Canvas);
        let (tiles, is_certain) = (self.tiles(canvas), !self.picture.is_smudging);
        self.slots.give_to_canvas(different(&tiles), is_certain);
        for (cell, tile) in tiles {
            self.vacate(cell);
            if tile.contains(&Dot::Lit) {
                self.slotted.insert(cell, Slotted::Canvas);
            }
        }
        self.highlights.retain(|&(cell, font)| !canvas.reaches_into(self.facts.area(cell, font)));
        self.picture.paste(canvas);
    }

    /// The pixels in each cell of a Parallax's canvas.
    fn tiles(&self, canvas: &Canvas) -> Vec<(Cell, Vec<Dot>)> {
        let cells = self.slot_cells().filter(|cell| canvas.reaches_into(self.area(*cell)));
        cells
            .map(|cell| (cell, self.area(cell).points().map(|at| canvas.get(at)).collect()))
            .collect()
    }

    /// Whether the slots are enough for a picture, if that is known.
    pub fn has_room_for(&self, picture: &Picture, is_among_text: bool) -> Option<bool> {
        let tiles = self.tiles(&Canvas { corner: Point::zero(), picture: picture.clone() });
        self.slots.has_room_for(different(&tiles), is_among_text)
    }

    pub fn define(&mut self, slot: u8, seed: u8) {
        self.forget_slotted(|slotted| slotted == Slotted::Canvas);
        self.slots.define(slot, seed);
    }

    /// The driver forgets the highlights and takes every slot to be free, so any cell that shows one may change.
    pub fn lose_track(&mut self) {
        self.forget_cells();
        self.slots = Slots::default();
    }

    /// Compares the screen with the picture. A replacement that may be there has to stay from then on.
    pub fn check(&mut self, screen: &Screen) -> Result<(), String> {
        let (facts, replacement) = (self.facts, self.facts.shape(Font::Normal, REPLACEMENT));
        let is_replaced = |cell| {
            let corner = facts.area(cell, Font::Normal).top_left;
            replacement.pixels().all(|Pixel(at, color)| screen.is_on(corner + at) == color.is_on())
        };
        let refused = self.slots.observe(is_replaced);
        for cell in refused.map_err(|problem| format!("{problem}. The screen is{screen:?}"))? {
            self.put(cell, REPLACEMENT, Font::Normal, false);
        }
        for (&cell, &slotted) in &self.slotted {
            let Slotted::Glyph(slot) = slotted else { continue };
            let (area, seed) = (self.area(cell), self.slots.glyphs[slot]);
            let shape = seed.map(|seed| facts.shape(Font::Normal, Face::Glyph(glyph_rows(seed))));
            for at in area.points() {
                let is_lit = shape.as_ref().map(|shape| shape.is_on(at - area.top_left));
                self.picture.change(at, |_| is_lit.map_or(Dot::Unknown, Dot::from));
            }
        }
        self.picture.check(screen)
    }
}

/// How many slots the cells of a canvas take. Blank ones take none, and equal ones share.
fn different(tiles: &[(Cell, Vec<Dot>)]) -> usize {
    let drawn = tiles.iter().map(|(_, tile)| tile).filter(|tile| tile.contains(&Dot::Lit));
    drawn.collect::<HashSet<_>>().len()
}
