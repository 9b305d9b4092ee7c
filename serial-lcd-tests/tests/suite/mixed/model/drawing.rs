//! The effects of commands, of drawing and of a flush.

use embedded_graphics::prelude::*;
use serial_lcd_common::api::Rotation;

use super::picture::{Dot, Picture};
use super::text::{Cell, Cursor, Effect, Sheet, Typist};
use super::{Held, Model};
use crate::mixed::calls::{Command, Font, Move, Patch, Setting};
use crate::mixed::facts::Family;

/// Whether a command works from the text cursor.
pub fn is_relative(command: &Command) -> bool {
    use Command::{Backspace, ClearToEndOfRow, Print, RawChar, RightAligned};
    matches!(
        command,
        Print(_) | ClearToEndOfRow | Backspace | RawChar(_) | RightAligned(_) | Command::Move(_)
    ) && *command != Command::Move(Move::Home)
}

/// Whether a command prints, or moves the text cursor.
pub fn is_text(command: &Command) -> bool {
    is_relative(command)
        || matches!(command, Command::SetCursor(..) | Command::MoveTo(..) | Command::Move(_))
}

impl Model<'_> {
    /// The cells of the present font, or those of them that a text buffer has room for.
    pub(super) fn grid(&self, in_buffer: bool) -> Cell {
        let (grid, room) = (self.facts.grid(self.modes.style.font), self.facts.grid(Font::Normal));
        if in_buffer { (grid.0.min(room.0), grid.1.min(room.1)) } else { grid }
    }

    fn typed(
        &self,
        command: &Command,
        cursor: Option<Cursor>,
        sheet: Option<&Sheet>,
    ) -> Typist<'_> {
        let mut typist = Typist {
            alphabet: &self.alphabet,
            family: self.facts.family,
            grid: self.grid(sheet.is_some()),
            scrolls: sheet.is_some_and(|sheet| sheet.scrolls),
            cursor: cursor.unwrap_or_default(),
            effects: Vec::new(),
        };
        typist.follow(command);
        typist
    }

    pub(super) fn edit_text(&mut self, command: &Command) {
        let Held::Text(mut sheet) = self.held.clone() else { unreachable!() };
        if *command == Command::Clear {
            sheet.clear();
        } else {
            let typist = self.typed(command, sheet.cursor, Some(&sheet));
            sheet.cursor = Some(typist.cursor);
            for effect in typist.effects {
                match effect {
                    Effect::Put(cell, character) => {
                        sheet.cells.insert(cell, (character, self.modes.style.inverse));
                    }
                    Effect::ScrollUp => sheet.scroll_up(typist.grid.1),
                }
            }
        }
        self.held = Held::Text(sheet);
    }

    /// The manual does not say where a buffer's cursor is after a change of font.
    pub(super) fn lose_buffer_cursor(&mut self) {
        if let Held::Text(sheet) = &mut self.held {
            sheet.cursor = None;
        }
    }

    /// Whether the call that is being followed was stopped.
    pub(super) fn is_in_doubt(&self) -> bool {
        self.glass.picture.is_smudging
    }

    pub(super) fn clear(&mut self) {
        self.glass.clear();
        self.cursor = Some(Cursor::default());
        let is_in_doubt = self.is_in_doubt();
        self.maybe_end_sparing();
        if !is_in_doubt {
            self.spares_cells = Some(false);
        }
        if let Held::Direct(Some(frame)) = &mut self.held {
            frame.change_all(|dot| if is_in_doubt { dot.or(Dot::Dark) } else { Dot::Dark });
        }
    }

    pub(super) fn maybe_end_sparing(&mut self) {
        self.spares_cells = self.spares_cells.filter(|spares| !spares);
    }

    pub(super) fn send(&mut self, command: &Command) {
        let is_certain = !self.is_in_doubt();
        // A `restore` that was stopped may have sent part of the direct picture, which these then cover.
        if is_relative(command) || matches!(command, Command::Paged(_)) {
            self.owes_direct_picture = false;
        }
        if !matches!(command, Command::Set(_) | Command::Tone | Command::Tune(_)) {
            self.flushed_cursor = None;
        }
        self.modes.asleep = Some(false);
        match *command {
            Command::Clear => self.clear(),
            Command::Pixel(x, y) => self.line(x, x, y),
            Command::Line(left, right, y) => self.line(left, right, y),
            Command::Paged(ref patches) => {
                let mut page = Picture::new(self.facts.size, self.orientation.inverted.into());
                patches.iter().for_each(|patch| page.draw(*patch, self.orientation));
                self.glass.show(&page);
                self.cursor = None;
                self.maybe_end_sparing();
            }
            Command::LineTo(..) | Command::Paint(..) | Command::ReverseRows(_) => {
                self.paint(command)
            }
            Command::ShowOwn(own) => self.show_own(own),
            Command::Store(stored) => self.store(stored),
            Command::LoadSprite(..)
            | Command::WriteRam { .. }
            | Command::Read(_)
            | Command::Ping => {}
            Command::Tune(notes) => {
                self.modes.count_tone(usize::from(is_certain) * usize::from(notes), notes.into())
            }
            Command::Sleep => self.modes.asleep = Some(true),
            Command::Tone => self.modes.count_tone(is_certain.into(), 1),
            Command::Set(setting) => self.set(setting),
            _ => self.print(command),
        }
    }

    fn print(&mut self, command: &Command) {
        let Typist { effects, cursor, .. } = self.typed(command, self.cursor, None);
        let style = self.modes.style;
        for effect in effects {
            let Effect::Put(cell, character) = effect else { unreachable!() };
            let face = self.alphabet.face(character, style.font);
            match self.cursor {
                Some(_) => self.glass.put(cell, face, style.font, style.inverse),
                None => self.glass.put_anywhere(face),
            }
        }
        if self.cursor.is_some() || !is_relative(command) {
            self.cursor = Some(cursor);
        }
    }

    fn line(&mut self, left: u8, right: u8, y: u8) {
        let style = self.modes.style;
        for x in left..=right {
            self.glass.picture.change(Point::new(x.into(), y.into()), |dot| match style.xor {
                false => style.ink.into(),
                true if style.ink => dot.inverted(),
                true => Dot::Unknown,
            });
        }
        // The SGD-A has one pointer for text and lines.
        self.cursor = self.cursor.filter(|_| self.facts.family != Family::SgdA);
    }

    pub(super) fn set(&mut self, setting: Setting) {
        match setting {
            Setting::Font(font) => {
                self.cursor = self.cursor.and_then(|cursor| self.cursor_in(font, cursor));
                self.lose_buffer_cursor();
            }
            Setting::Glyph(slot, seed) => self.glass.define(slot, seed),
            Setting::ReverseVideo(_) if self.video_may_clear => {
                self.glass.maybe_clear();
                self.maybe_end_sparing();
                self.video_may_clear = false;
            }
            _ => {}
        }
        self.modes.set(setting);
    }

    /// The SGX-120's cursor goes up to an even row and right to an even column, as a new font needs.
    fn cursor_in(&self, font: Font, cursor: Cursor) -> Option<Cursor> {
        let (old, new) = (self.facts.cell(self.modes.style.font), self.facts.cell(font));
        let column = (u32::from(cursor.cell.0) * old.width).div_ceil(new.width) as u8;
        let row = (u32::from(cursor.cell.1) * old.height / new.height) as u8;
        let is_stated = self.facts.family == Family::Sgx120 && !cursor.filled_row;
        (is_stated && column < self.facts.grid(font).0).then_some(Cursor::at((column, row)))
    }

    pub(super) fn is_on_screen(&self, patch: Patch) -> bool {
        let Size { width, height } = self.facts.size;
        let is_turned = matches!(self.orientation.rotation, Rotation::Deg90 | Rotation::Deg270);
        let size = if is_turned { (height, width) } else { (width, height) };
        let target = Patch { corner: (0, 0), size, lit: true };
        !target.area().intersection(&patch.area()).is_zero_sized()
    }

    pub(super) fn draw(&mut self, patch: Patch) {
        if !self.is_on_screen(patch) {
            return;
        }
        let (orientation, is_in_doubt) = (self.orientation, self.is_in_doubt());
        if let Some(picture) = self.held.picture() {
            return picture.draw(patch, orientation);
        }
        if let Held::Direct(Some(frame)) = &mut self.held {
            // Whole columns of 8 pixels are sent, over anything that was printed around the target.
            self.glass.picture.is_smudging = false;
            self.glass.picture.merge(frame, Dot::or);
            (self.glass.picture.is_smudging, frame.is_smudging) = (is_in_doubt, is_in_doubt);
            frame.draw(patch, orientation);
            frame.is_smudging = false;
        }
        self.glass.picture.draw(patch, orientation);
        self.cursor = None;
        self.maybe_end_sparing();
    }

    pub(super) fn flush(&mut self) {
        if self.facts.family == Family::Parallax {
            let last_row = self.grid(true).1 - 1;
            self.flushed_cursor = match &self.held {
                Held::Text(sheet) => {
                    sheet.cursor.map(|cursor| (cursor.cell.0, cursor.cell.1.min(last_row)))
                }
                _ => self.visible_cursor(),
            };
        }
        match self.held.clone() {
            Held::Nothing | Held::Direct(None) => return,
            Held::Text(sheet) => self.flush_text(&sheet),
            Held::Pixels(frame) => {
                self.glass.show(&frame);
                self.maybe_end_sparing();
            }
            Held::Direct(Some(frame)) if self.owes_direct_picture => {
                // Text that was printed since may stay.
                let over = |old: Dot, dot| if dot == Dot::Lit { dot } else { old.or(dot) };
                self.glass.picture.merge(&frame, over);
                self.owes_direct_picture = self.is_in_doubt();
            }
            Held::Direct(Some(frame)) => self.glass.picture.merge(&frame, Dot::or),
        }
        self.cursor = None;
        // The font, or the owner of a slot, is not known.
        if !self.to_repeat.is_empty() {
            self.glass.forget();
        }
    }

    fn flush_text(&mut self, sheet: &Sheet) {
        let (columns, rows) = self.grid(true);
        let cells =
            sheet.cells.iter().filter(|((column, row), _)| *column < columns && *row < rows);
        if cells.clone().count() == usize::from(columns) * usize::from(rows)
            || sheet.was_shown_whole
        {
            self.maybe_end_sparing();
        }
        if let Held::Text(held) = &mut self.held {
            held.was_shown_whole |= self.spares_cells != Some(true);
        }
        match self.spares_cells {
            Some(true) => {}
            // The firmware may be moving the rows up.
            _ if self.is_in_doubt() => self.glass.forget(),
            Some(false) => self.glass.clear(),
            None => self.glass.maybe_clear(),
        }
        let font = self.modes.style.font;
        let face = |character| self.alphabet.face(character, font);
        let cells = cells.map(|(&cell, &(character, inverse))| (cell, face(character), inverse));
        self.glass.show_text(cells.collect(), font, sheet.canvas.as_ref());
    }
}
