//! The driver that `text` and `follow` print with.

use anyhow::Result;
use serial_lcd_common::api::{Error, TextBuffer, TextDisplay, TextSize};
// Every driver crate has this command.
use sgx120::command::Clear;

use crate::characters;
use crate::job::Font;
use crate::page::layout::Cell;
use crate::page::line::Character;
use crate::page::view::{STEP_TIME, View};
use crate::port::{Drivable, Lcd, PortError};
use crate::repertoire::Repertoire;
use crate::session::Session;
use crate::setup::{Setup, Start};
use crate::signal;

pub type Sent = Result<(), Error<PortError>>;

/// The commands for the look of a module's text, where it has them.
pub trait Styles: Drivable {
    /// Whether `set_inverse` does anything.
    const SHOWS_INVERSE: bool = false;

    /// Whether the cells of `font` have room for a glyph.
    fn has_room_for_glyphs(_font: Font) -> bool {
        true
    }

    /// `font` is one of those that the module lists.
    fn set_font(_lcd: &mut Lcd<Self>, _font: Font) -> Sent {
        Ok(())
    }

    fn set_inverse<B>(_lcd: &mut Lcd<Self, B>, _is_on: bool) -> Sent {
        Ok(())
    }
}

enum Driver<M: Drivable> {
    Buffered(Lcd<M, TextBuffer<M::Grid>>),
    /// For a font that has more cells than a text buffer.
    Plain(Lcd<M>),
}

/// The same call on either kind of driver.
macro_rules! either {
    ($display:ident, |$lcd:ident| $call:expr) => {
        match &mut $display.driver {
            Driver::Buffered($lcd) => $call,
            Driver::Plain($lcd) => $call,
        }
    };
}

pub struct Display<M: Drivable> {
    driver: Driver<M>,
    /// Row by row. A cell that `--keep` left, and that was never written, is `None`.
    shown: Vec<Option<Character>>,
    /// After `--keep` it is `None`, as Green's firmware must be told before it writes over a highlight.
    is_inverse: Option<bool>,
    repertoire: Repertoire,
}

impl<M: Styles> Display<M> {
    /// Takes a driver that has been started.
    pub fn new(mut lcd: Lcd<M>, font: Font, setup: &Setup) -> Result<Self> {
        if font != Font::Normal {
            M::set_font(&mut lcd, font)?;
        }
        lcd.set_glyphs(characters::tables(setup.module))?;
        let (size, buffered) = (lcd.size_in_cells(), lcd.into_buffered_with(TextBuffer::new()));
        let driver = if buffered.size_in_cells() == size {
            Driver::Buffered(buffered)
        } else {
            Driver::Plain(buffered.into_unbuffered())
        };
        let (cells, is_known) =
            (usize::from(size.columns) * usize::from(size.rows), setup.start != Start::Keep);
        Ok(Self {
            driver,
            shown: vec![is_known.then_some(Character::BLANK); cells],
            is_inverse: is_known.then_some(false),
            repertoire: Repertoire::new(setup.module, M::has_room_for_glyphs(font)),
        })
    }

    fn text(&mut self) -> &mut dyn TextDisplay<Error = Error<PortError>> {
        either!(self, |lcd| lcd)
    }

    pub fn size(&self) -> TextSize {
        match &self.driver {
            Driver::Buffered(lcd) => lcd.size_in_cells(),
            Driver::Plain(lcd) => lcd.size_in_cells(),
        }
    }

    fn put(&mut self, Character { symbol, is_inverse }: Character) -> Sent {
        if self.is_inverse.replace(is_inverse) != Some(is_inverse) {
            either!(self, |lcd| M::set_inverse(lcd, is_inverse))?;
        }
        self.text().print(symbol.encode_utf8(&mut [0; 4]))
    }

    /// Shows `cells`, and blanks any other that was written before.
    pub fn show(&mut self, cells: &[(Cell, Character)]) -> Sent {
        let columns = usize::from(self.size().columns);
        let mut wanted: Vec<_> =
            self.shown.iter().map(|shown| shown.and(Some(Character::BLANK))).collect();
        for (Cell { column, row }, character) in cells {
            wanted[usize::from(*row) * columns + usize::from(*column)] = Some(*character);
        }
        self.repertoire.adapt(wanted.iter_mut().flatten().map(|character| &mut character.symbol));
        let mut cursor = None;
        for (index, wanted) in wanted.into_iter().enumerate() {
            let Some(character) = wanted.filter(|_| wanted != self.shown[index]) else { continue };
            if cursor.replace(index + 1) != Some(index) {
                self.text().set_cursor((index % columns) as u8, (index / columns) as u8)?;
            }
            self.put(character)?;
            self.shown[index] = wanted;
        }
        self.text().flush()
    }

    /// Has the next `show` replace all that `--keep` left.
    pub fn take_over(&mut self) {
        // No text has this character, so the cell differs from whatever is wanted.
        let unknown = Character { symbol: '\0', ..Character::BLANK };
        self.shown.iter_mut().for_each(|shown| _ = shown.get_or_insert(unknown));
    }

    /// Blanks the buffer, which would otherwise be sent after the module is cleared.
    fn forget(&mut self) {
        self.shown.fill(Some(Character::BLANK));
        if let Driver::Buffered(lcd) = &mut self.driver {
            lcd.clear();
        }
    }

    pub fn clear(&mut self) -> Sent {
        self.forget();
        either!(self, |lcd| lcd.send(Clear).and_then(|()| lcd.flush()))
    }

    /// Starts the module again, which leaves it blank and in the same font.
    pub fn restore(&mut self) -> Sent {
        self.forget();
        either!(self, |lcd| lcd.restore())
    }

    /// Moves each marquee of `view` round to its start, unless a signal comes first.
    pub fn finish_round(
        &mut self,
        view: &mut View,
        pads: bool,
        session: &mut Session,
    ) -> Result<()> {
        let mut next = session.port.now();
        while view.is_moving() && !signal::is_pending() {
            next = session.port.now().max(next + STEP_TIME);
            session.port.wait_until(next);
            view.step(true);
            self.show(&view.cells(pads))?;
            session.end_frame()?;
        }
        Ok(())
    }
}
