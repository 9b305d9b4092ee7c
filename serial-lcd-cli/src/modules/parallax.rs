//! The Parallax Serial LCD.

use anyhow::Result;
use parallax_lcd::command::{
    Backlight, CursorDown, Length, MoveTo, Note, Pitch, Print, RawChar, Tune,
};
use parallax_lcd::{Backlit, Model, Module};
use parallax_lcd::{Model27977, Model27979};

use crate::demo;
use crate::display::Styles;
use crate::job::{Job, Percent};
use crate::page::layout::Cell;
use crate::port::{Drivable, Lcd};
use crate::run::{Extras, baud_rates, configured, run, start};
use crate::session::Session;
use crate::setup::{self, Setup};
use crate::test_card::{Card, Cards};

pub const SMALL: setup::Module = setup::Module {
    name: "parallax-2x16",
    model: serial_lcd_sim::Model::Parallax27977,
    baud_rates: baud_rates!(parallax_lcd),
    options: &[],
    has_cells: true,
    own_characters: "¥",
    fonts: |_| &[],
    run: drive::<Model27977>,
};

pub const LARGE: setup::Module = setup::Module {
    name: "parallax-4x20",
    model: serial_lcd_sim::Model::Parallax27979,
    run: drive::<Model27979>,
    ..SMALL
};

fn drive<M: Backlit + Default>(job: &Job, setup: &Setup, session: &mut Session) -> Result<()>
where
    Module<M>: Cards<Config = parallax_lcd::Config<M>, Wiring = sgd_a::WriteOnly>,
{
    let config = configured!(parallax_lcd, parallax_lcd::Config::new(M::default()), setup);
    run(start::<Module<M>>(config, setup.start, session)?, job, setup, session)
}

impl<M: Backlit> Extras for Module<M>
where
    Self: Drivable,
{
    /// `show` is refused before this.
    fn draw(lcd: Lcd<Self>, _: &Job, setup: &Setup, session: &mut Session) -> Result<()> {
        // The readings and the bar need the other four glyph slots.
        demo::as_text::<Self, 4, 1>(lcd, Cell { column: M::COLUMNS - 4, row: 0 }, setup, session)
    }

    fn backlight(lcd: &mut Lcd<Self>, level: Percent, _: &Setup) -> Result<()> {
        Ok(lcd.send(if level.0 > 0 { Backlight::On } else { Backlight::Off })?)
    }

    fn beep(lcd: &mut Lcd<Self>, _: &Setup) -> Result<()> {
        Ok(lcd.send(Tune(&[Note::new(Pitch::A, 5, Length::Eighth)?]))?)
    }
}

impl<M: Model> Styles for Module<M> where Self: Drivable {}

const CHARACTERS: &str =
    "a backslash, a tilde, a vertical bar and a yen sign; then the codes 7E and 7F.
  Those two are probably a right and a left arrow. Whatever they are, RawChar shows them.";

const WRAPPING: &str = "\"top down\" in the first row, and \"end\" in the last.
  Either word elsewhere: the cursor does not wrap to the top, so use MoveTo at the last row.";

const NOTES: &str = "\"notes\", with 12 quick rising notes from 440 Hz.
  Silence: the board is older than revision F. Notes missing: send short tunes only.";

impl<M: Model> Cards for Module<M>
where
    Self: Drivable,
{
    fn cards() -> Vec<Card<Self>> {
        vec![
            Card(CHARACTERS, |lcd| {
                lcd.send(Print::new("\\~|¥"))?;
                lcd.send(RawChar::new(0x7E)?)?;
                Ok(lcd.send(RawChar::new(0x7F)?)?)
            }),
            Card(WRAPPING, |lcd| {
                lcd.send(MoveTo::<M>::new(0, M::ROWS - 1)?)?;
                lcd.send(Print::new("end\ntop"))?;
                lcd.send(MoveTo::<M>::new(4, M::ROWS - 1)?)?;
                lcd.send(CursorDown)?;
                Ok(lcd.send(Print::new("down"))?)
            }),
            Card(NOTES, |lcd| {
                lcd.send(Print::new("notes"))?;
                let chord = |octave| {
                    [(Pitch::A, octave), (Pitch::CSharp, octave + 1), (Pitch::E, octave + 1)]
                };
                let notes = (4..8)
                    .flat_map(chord)
                    .map(|(pitch, octave)| Note::new(pitch, octave, Length::Sixteenth));
                Ok(lcd.send(Tune(&notes.collect::<Result<Vec<_>, _>>()?))?)
            }),
        ]
    }
}
