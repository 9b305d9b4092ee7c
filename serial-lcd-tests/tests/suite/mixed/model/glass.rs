//! What the module shows: pixels, and on the Parallax the cells that depend on a glyph slot.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use serial_lcd_sim::Screen;

use super::picture::{Dot, Picture};
use super::text::{Cell, FIRST_GLYPH};
use crate::mixed::calls::{Font, glyph_rows};
use crate::mixed::facts::{Facts, Family};

/// Why a cell of the Parallax shows a slot.
#[derive(Clone, Copy, PartialEq)]
enum Slotted {
    Glyph(usize),
    Sign,
    Canvas,
}

pub struct Glass<'a> {
    facts: &'a Facts,
    pub picture: Picture,
    highlights: HashSet<(Cell, Font)>,
    slotted: BTreeMap<Cell, Slotted>,
    /// The seed of each glyph that the program has defined.
    glyphs: [Option<u8>; 8],
    /// The signs that may have borrowed a slot since the last clear.
    signs: BTreeSet<char>,
    /// A canvas may hold any slot that the program does not.
    has_canvas: bool,
}

impl<'a> Glass<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let picture = Picture::new(facts.size, Dot::Unknown);
        let (highlights, slotted, signs) = Default::default();
        Self { facts, picture, highlights, slotted, glyphs: [None; 8], signs, has_canvas: false }
    }

    fn area(&self, (column, row): Cell, font: Font) -> Rectangle {
        let size = self.facts.cell(font);
        let corner = Size::new(column.into(), row.into()).component_mul(size);
        Rectangle::new(Point::zero() + corner, size)
    }

    /// The module is sent a clear, which frees the slots that were borrowed.
    pub fn clear(&mut self) {
        self.blank();
        if !self.picture.is_smudging {
            (self.signs, self.has_canvas) = Default::default();
        }
    }

    /// Every cell becomes blank, by whatever means.
    pub fn blank(&mut self) {
        self.maybe_clear();
        if !self.picture.is_smudging {
            self.picture.change_all(|_| Dot::Dark);
        }
    }

    pub fn maybe_clear(&mut self) {
        self.highlights.clear();
        self.forget_slotted(|_| true);
        self.picture.change_all(|dot| dot.or(Dot::Dark));
    }

    pub fn forget(&mut self) {
        self.highlights.clear();
        self.slotted.clear();
        self.picture.change_all(|_| Dot::Unknown);
    }

    fn forget_slotted(&mut self, is_lost: impl Fn(Slotted) -> bool) {
        for (cell, slotted) in self.slotted.clone() {
            if is_lost(slotted) {
                self.slotted.remove(&cell);
                self.picture.fill(self.area(cell, Font::Normal), Dot::Unknown);
            }
        }
    }

    pub fn put(&mut self, cell: Cell, character: char, font: Font, inverse: bool) {
        let (area, shape) = (self.area(cell, font), self.facts.shape(font, character));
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
        let follows_plain = cell.0 > 0 && !self.highlights.contains(&((cell.0 - 1, cell.1), font));
        if self.facts.family == Family::Green && follows_plain {
            // This firmware blanks the gap before a character that follows another.
            let gap =
                Rectangle::new(area.top_left - Point::new(1, 0), Size::new(1, area.size.height));
            gap.points().for_each(|at| self.picture.change(at, |old| old.or(Dot::Dark)));
        }
        self.slotted.remove(&cell);
        let slotted = match character {
            _ if self.facts.family != Family::Parallax => return,
            '°' | '\\' | '~' => {
                self.signs.insert(character);
                Slotted::Sign
            }
            '\u{e000}'.. => Slotted::Glyph((u32::from(character) - FIRST_GLYPH) as usize),
            _ => return,
        };
        if !self.picture.is_smudging {
            self.slotted.insert(cell, slotted);
        }
    }

    /// Replaces the whole screen with a picture.
    pub fn show(&mut self, frame: &Picture) {
        self.forget();
        self.picture.merge(frame, |_, dot| dot);
        if self.facts.family == Family::Parallax {
            let cells = self.tiles(frame).into_iter().map(|(cell, _)| (cell, Slotted::Canvas));
            self.slotted = cells.collect();
            self.has_canvas |= !self.slotted.is_empty();
        }
    }

    /// The cells of a canvas that are not blank.
    fn tiles(&self, frame: &Picture) -> Vec<(Cell, Vec<bool>)> {
        let (columns, rows) = self.facts.grid(Font::Normal);
        let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
        let pixels =
            |cell| self.area(cell, Font::Normal).points().map(|at| frame.get(at) == Dot::Lit);
        let tiles = cells.map(|cell| (cell, pixels(cell).collect::<Vec<_>>()));
        tiles.filter(|(_, tile)| tile.contains(&true)).collect()
    }

    fn free_slots(&self) -> usize {
        self.glyphs.iter().filter(|glyph| glyph.is_none()).count()
    }

    /// Whether the slots are enough for a canvas, or `None` if that depends on what text has borrowed.
    pub fn has_room_for(&self, frame: &Picture) -> Option<bool> {
        if self.facts.family != Family::Parallax {
            return Some(true);
        }
        let needed =
            self.tiles(frame).into_iter().map(|(_, tile)| tile).collect::<HashSet<_>>().len();
        let borrowed = self.signs.iter().filter(|sign| **sign != '°').count();
        let fits = needed <= self.free_slots();
        (needed == 0 || !fits || needed + borrowed <= self.free_slots()).then_some(fits)
    }

    pub fn define(&mut self, slot: u8, seed: u8) {
        self.forget_slotted(|slotted| matches!(slotted, Slotted::Canvas));
        self.glyphs[usize::from(slot)] = Some(seed);
    }

    /// The driver forgets the highlights and takes every slot to be free, so any cell that shows one may change.
    pub fn lose_track(&mut self) {
        self.highlights.clear();
        self.forget_slotted(|_| true);
        (self.glyphs, self.signs, self.has_canvas) = Default::default();
    }

    /// Whether a sign has a slot, or `None` if that depends on who came first.
    fn has_slot(&self) -> Option<bool> {
        match self.free_slots() {
            0 => Some(false),
            free => (!self.has_canvas && self.signs.len() <= free).then_some(true),
        }
    }

    pub fn check(&self, screen: &Screen) -> Result<(), String> {
        let mut wanted = self.picture.clone();
        for (&cell, &slotted) in &self.slotted {
            let area = self.area(cell, Font::Normal);
            let shown = Screen::from_fn(area.size, |at| screen.is_on(area.top_left + at));
            let replacement = self.facts.shape(Font::Normal, '?');
            let shape = match slotted {
                Slotted::Canvas => continue,
                Slotted::Glyph(slot) => self.glyphs[slot].map(glyph_rows).map_or(shown, |rows| {
                    Screen::from_fn(area.size, |at| rows[at.y as usize] >> (4 - at.x) & 1 == 1)
                }),
                Slotted::Sign if self.has_slot().unwrap_or(shown != replacement) => continue,
                Slotted::Sign => replacement,
            };
            for Pixel(at, color) in shape.pixels() {
                wanted.change(area.top_left + at, |_| color.is_on().into());
            }
        }
        wanted.check(screen)
    }
}
