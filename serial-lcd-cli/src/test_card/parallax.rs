//! The Parallax's cards.

use parallax_lcd::command::{CursorDown, Length, MoveTo, Note, Pitch, Print, RawChar, Tune};
use parallax_lcd::{Model, Module};

use super::{Card, Cards};
use crate::play::Drivable;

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
