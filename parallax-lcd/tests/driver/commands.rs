//! Each command's bytes and its effect on the simulated module, through every front.

use parallax_lcd::command::*;
use parallax_lcd::{Model27977, glyph};
use serial_lcd_sim::Event;
use serial_lcd_tests::assertions::refused;
use serial_lcd_tests::rig::{Front, Outcome, Rig};
use serial_lcd_tests::subjects::{P27977, P27979, Subject};

#[test]
fn init_fills_a_glyph_hides_the_cursor_and_clears() {
    let sim = P27977::sim();
    Rig::<P27977>::on(&sim, Front::Blocking).init().unwrap();
    assert_eq!(sim.take_bytes(), [22, 22, 22, 22, 22, 22, 22, 22, 22, 12]);
    assert_eq!((sim.status().cursor, sim.violations()), (false, vec![]));
}

#[test]
fn the_manuals_text_and_diamond() {
    Rig::<P27977>::on_every_front(|rig| {
        rig.sends(
            DefineGlyph(Slot::new(2)?, glyph![0, 4, 14, 31, 14, 4, 0, 0]),
            &[250, 0, 4, 14, 31, 14, 4, 0, 0],
        );
        rig.sends(ShowGlyph(Slot::new(2)?), &[2]);
        assert_eq!((rig.lit().len(), rig.lit()[0]), (13, (2, 1)));
        rig.sends(
            DefineGlyph(Slot::new(2)?, glyph![16, 0, 0, 0, 0, 0, 0, 1]),
            &[250, 16, 0, 0, 0, 0, 0, 0, 1],
        );
        assert_eq!(rig.lit(), [(0, 0), (4, 7)]);
        rig.sends(Clear, &[12]);
        rig.sends(Print::new("Hello, this text will wrap."), b"Hello, this text will wrap.");
        assert_eq!(rig.sim.text(), ["Hello, this text", " will wrap."]);
        rig.sends(MoveTo::new(15, 1)?, &[163]);
        Ok(())
    });
}

#[test]
fn cursor_movement() {
    Rig::<P27979>::on_every_front(|rig| {
        rig.sends(CursorLeft, &[8]);
        rig.sends(Print::new("a"), b"a");
        rig.sends(CursorRight, &[9]);
        rig.sends(CursorDown, &[10]);
        rig.sends(Print::new("b¥\n"), b"b\x5C\r");
        rig.sends(RawChar::new(0x7E)?, &[0x7E]);
        assert_eq!(rig.sim.text(), ["", " b¥", "→", "                   a"]);
        rig.sends(MoveTo::new(0, 2)?, &[168]);
        rig.sends(MoveTo::new(19, 3)?, &[207]);
        Ok(())
    });
}

#[test]
fn display_modes_and_backlight() {
    Rig::<P27977>::on_every_front(|rig| {
        for (mode, byte, state) in [
            (DisplayMode::Off, 21, (true, false, false)),
            (DisplayMode::Blink, 23, (false, false, true)),
            (DisplayMode::Cursor, 24, (false, true, false)),
            (DisplayMode::CursorAndBlink, 25, (false, true, true)),
            (DisplayMode::On, 22, (false, false, false)),
        ] {
            rig.sends(mode, &[byte]);
            let status = rig.sim.status();
            assert_eq!((status.display_off, status.cursor, status.blink), state);
        }
        rig.sends(Backlight::On, &[17]);
        assert_eq!(rig.sim.status().backlight, 100);
        rig.sends(Backlight::Off, &[18]);
        assert_eq!(rig.sim.status().backlight, 0);
        Ok(())
    });
}

#[test]
fn backslash_and_tilde_borrow_other_slots_once_the_user_takes_theirs() {
    Rig::<P27977>::on_every_front(|rig| {
        rig.sends(Print::new("\\|\\"), &[248, 0, 16, 8, 4, 2, 1, 0, 0, 0, b'|', 0]);
        rig.sends(Print::new("~"), &[249, 0, 0, 8, 21, 2, 0, 0, 0, 1]);
        rig.sends(Clear, &[12]);
        rig.sends(DefineGlyph(Slot::new(0)?, Glyph::default()), &[248, 0, 0, 0, 0, 0, 0, 0, 0]);
        rig.sends(Print::new("~\\"), &[1, 250, 0, 16, 8, 4, 2, 1, 0, 0, 2]);
        Ok(())
    });
}

#[test]
fn notes_are_in_scientific_pitch() {
    Rig::<P27977>::on_every_front(|rig| {
        rig.sends(Note::new(Pitch::A, 4, Length::Quarter)?, &[0xD4, 0xD8, 0xDC]);
        rig.sends(Note::new(Pitch::C, 5, Length::Quarter)?, &[0xDF]);
        let tune = [
            Note::rest(Length::Whole),
            Note::new(Pitch::A, 3, Length::Whole)?,
            Note::new(Pitch::GSharp, 8, Length::SixtyFourth)?,
        ];
        rig.sends(Tune(&tune), &[0xD6, 0xE8, 0xD7, 0xDC, 0xD0, 0xDB, 0xE7]);
        let heard: Vec<_> = rig
            .sim
            .status()
            .tones
            .iter()
            .map(|tone| (tone.hertz.round(), tone.duration.as_millis()))
            .collect();
        assert_eq!(heard, [(440.0, 500), (523.0, 500), (0.0, 2000), (220.0, 2000), (6645.0, 31)]);
        Ok(())
    });
}

#[test]
fn a_long_tune_neither_overfills_the_queue_nor_stutters() {
    let mut rig = Rig::<P27977>::started(Front::Blocking);
    let lengths = [Length::Eighth, Length::SixtyFourth, Length::Half].into_iter().cycle();
    let tune: Vec<_> =
        lengths.take(300).map(|length| Note::new(Pitch::E, 5, length).unwrap()).collect();
    rig.send(Tune(&tune)).unwrap();
    let tones = rig.sim.status().tones;
    assert_eq!((tones.len(), rig.sim.violations()), (300, vec![]));
    let arrivals = rig.sim.trace().events().to_vec();
    let notes =
        arrivals.iter().filter(|event| matches!(event, Event::Byte { byte: 0xDC..=0xE8, .. }));
    // The module would take 24, and the driver leaves at most 8 outstanding.
    assert!(
        notes.skip(8).zip(&tones).all(|(note, tone)| note.time() >= tone.start + tone.duration)
    );
    assert!(tones.windows(2).all(|pair| pair[0].start + pair[0].duration == pair[1].start));
}

#[test]
fn bad_values_are_named() {
    refused(MoveTo::<Model27977>::new(16, 0), "column 16 is outside 0..=15");
    refused(Slot::new(8), "glyph slot 8 is outside 0..=7");
    refused(Glyph::new([0, 111, 0, 0, 0, 0, 0, 0]), "glyph row 111 is outside 0..=31");
    refused(Note::new(Pitch::GSharp, 3, Length::Half), "octave 3 is outside 4..=8");
    refused(Note::new(Pitch::A, 8, Length::Half), "octave 8 is outside 3..=7");
    refused(RawChar::new(0xF8), "character code 248 is outside 0..=127");
}

#[test]
fn a_visible_cursor_is_where_the_next_character_goes() -> Outcome {
    let mut rig = Rig::<P27977>::started(Front::Blocking);
    rig.sends(SetCursor::new(5, 1), &[]);
    rig.sends(DisplayMode::Blink, &[0x17, 0x80 + 25]);
    rig.print("°C")?;
    rig.send(DefineGlyph(Slot::new(2)?, Glyph::new([31; 8])?))?;
    assert_eq!((rig.sim.cursor(), rig.sim.shown_text()[1].as_str()), ((7, 1), "     °C"));
    Ok(())
}
