//! Commands for the speaker of revision F boards. Earlier boards ignore these commands.

use serial_lcd_common::api::{Command, Quantity, RangeError};
use serial_lcd_common::kit::{Step, attempt, check_u8, proceed};

use crate::config::Model;
use crate::protocol::Instruction;
use crate::speaker::MOST_NOTES;
use crate::state::{Cx, Module};

/// A note's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)] // The names say it all.
pub enum Pitch {
    A,
    ASharp,
    B,
    C,
    CSharp,
    D,
    DSharp,
    E,
    F,
    FSharp,
    G,
    GSharp,
}

/// How long a note lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Length {
    /// 31.25 ms.
    SixtyFourth,
    /// 62.5 ms.
    ThirtySecond,
    /// 125 ms.
    Sixteenth,
    /// 250 ms.
    Eighth,
    /// 500 ms.
    Quarter,
    /// 1 s.
    Half,
    /// 2 s.
    Whole,
}

const REST: u8 = 12;

/// Queues a note or a rest, which plays while other commands go on.
///
/// The module cannot be asked how far it has got. So before each note, `send` waits for as long as
/// the note that was sent 8 notes earlier lasts, and no more than 8 are ever outstanding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Note {
    /// The module's scale, from 0 for the one that starts at A3, or `None` for a rest.
    pub(super) scale: Option<u8>,
    pub(super) semitones: u8,
    pub(super) length: Length,
}

impl Note {
    /// A note in scientific pitch, where A4 is 440 Hz. Refuses what is outside A3 to G#8.
    pub const fn new(pitch: Pitch, octave: u8, length: Length) -> Result<Self, RangeError> {
        // The module's scales start at A, and scientific octaves at C.
        let lowest = if (pitch as u8) < Pitch::C as u8 { 3 } else { 4 };
        attempt!(check_u8(Quantity::Octave, octave, lowest, lowest + 4));
        Ok(Self { scale: Some(octave - lowest), semitones: pitch as u8, length })
    }

    /// A silence.
    pub const fn rest(length: Length) -> Self {
        Self { scale: None, semitones: REST, length }
    }
}

impl<M: Model> Command<Module<M>> for Note {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        if let Some(length) = cx.module.speaker.make_room(MOST_NOTES) {
            // The pause is one byte time short, as the note's own byte takes that long to arrive.
            cx.link.pause(length - cx.link.byte_time().at_least(1));
            return Step::More;
        }
        play(cx, self.scale, self.semitones, self.length as u8);
        Step::DONE
    }
}

/// Queues a note. `length` is the index of a [`Length`].
pub(super) fn play<M>(cx: &mut Cx<M>, scale: Option<u8>, semitones: u8, length: u8) {
    let (speaker, queue, timing) = (&mut cx.module.speaker, &mut cx.queue, &cx.module.timing);
    if !speaker.add(length) {
        Instruction::NoteLength(length).queue(queue, timing);
    }
    let scale = scale.or(speaker.scale).unwrap_or(0);
    if speaker.scale.replace(scale) != Some(scale) {
        Instruction::Scale(scale).queue(queue, timing);
    }
    Instruction::Play(semitones).queue(queue, timing);
}

/// Plays notes in turn. `send` returns when the last note is queued; there is no way to stop the notes.
///
/// ```
/// # use parallax_lcd::{*, command::*};
/// # let sim = serial_lcd_sim::Sim::new(serial_lcd_sim::Model::Parallax27977);
/// # let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new(Model27977));
/// # lcd.init_cold()?;
/// lcd.send(Tune(&[Note::new(Pitch::C, 5, Length::Eighth)?, Note::rest(Length::Eighth)]))?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), Error<serial_lcd_sim::PortError>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tune<'a>(pub &'a [Note]);

impl<M: Model> Command<Module<M>> for Tune<'_> {
    type Output = ();
    const DRAWS: bool = false;

    fn advance(&mut self, cx: &mut Cx<M>) -> Step {
        let &[mut note, ref rest @ ..] = self.0 else { return Step::DONE };
        proceed!(note.advance(cx));
        self.0 = rest;
        Step::More
    }
}
