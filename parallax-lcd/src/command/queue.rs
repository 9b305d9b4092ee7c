//! The commands that a polled driver can keep for `update` to send.

use serial_lcd_common::api::{Command, Micros};
use serial_lcd_common::kit::{Glyph, Queued, Step, queueable};

use super::screen::DefineGlyph;
use super::sound::{Note, play};
use crate::config::{Backlit, Model};
use crate::glyph::Slot;
use crate::protocol::{Backlight, DisplayMode};
use crate::speaker::MOST_NOTES;
use crate::state::{Cx, Module, send_backlight};

queueable! {
    impl[M: Model] for Module<M>, by send;
    DisplayMode: |mode| Queued::Display(mode as u8);
    DefineGlyph: |DefineGlyph(slot, glyph)| Queued::Glyph(slot.0, glyph.columns);
    Note: |note| Queued::Sound([note.scale.unwrap_or(NO_SCALE), note.semitones, note.length as u8]);
}

queueable! {
    impl[M: Backlit] for Module<M>, by send;
    Backlight: |backlight| Queued::Backlight((backlight == Backlight::On).into());
}

const NO_SCALE: u8 = u8::MAX;

fn send<M: Model>(cx: &mut Cx<M>, queued: Queued, sound_delay: &mut Micros) -> Step {
    use DisplayMode::{Blink, Cursor, CursorAndBlink, Off, On};
    match queued {
        Queued::Backlight(is_on) => {
            send_backlight(cx, if is_on == 0 { Backlight::Off } else { Backlight::On });
            Step::DONE
        }
        Queued::Display(code) => {
            let mut modes = [Off, On, Blink, Cursor, CursorAndBlink].into_iter();
            modes.find(|mode| *mode as u8 == code).unwrap_or(On).advance(cx)
        }
        Queued::Glyph(slot, columns) => DefineGlyph(Slot(slot), Glyph { columns }).advance(cx),
        Queued::Sound([scale, semitones, length]) => {
            // The delay may run while earlier notes are still in the port, so the limit here is one note lower.
            if let Some(length) = cx.module.speaker.make_room(MOST_NOTES - 1) {
                *sound_delay = length;
                return Step::More;
            }
            play(cx, (scale != NO_SCALE).then_some(scale), semitones, length);
            Step::DONE
        }
        _ => Step::DONE,
    }
}
