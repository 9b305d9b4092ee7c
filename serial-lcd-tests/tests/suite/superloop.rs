//! A superloop that leaves the starting and the flushing to `update`.

use std::time::Duration;

use serial_lcd_common::api::{Backlog, Error, Instant, TextBuffer};
use serial_lcd_sim::{Fault, Hal, PortError, Sim};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, Stop, TextRig, clock};
use serial_lcd_tests::subjects::{
    LargeGreenTwoWay, P27977, SgdA, Sgx120, Small, SmallGreen, SmallGreenTwoWay, Subject,
};
use serial_lcd_tests::test_on;

use crate::animation::settle;

fn new_rig<S: Subject>(sim: &Sim) -> TextRig<S> {
    TextRig::<S>::with_buffer(sim, Front::Polled, Backlog::DEFAULT, TextBuffer::new())
}

/// Calls `update` until the screen is up to date or there is an error.
fn update_to_the_end<S: Subject>(rig: &mut TextRig<S>) -> Result<(), Error<PortError>> {
    let sim = rig.sim.clone();
    while let Some(sleep) = rig.polled().update(|| clock(&sim))? {
        sim.advance(Duration::from_micros(sleep.0.max(1).into()));
    }
    Ok(())
}

#[test]
fn a_command_before_the_first_update_leaves_the_stored_rate_alone() {
    use sparkfun_glcd::{Baud, PolledLcd, command::StoreBacklight};
    let sim = Small::sim().with_baud(9600);
    let mut lcd =
        PolledLcd::new(sim.port(), Small::config(Backlog::DEFAULT).with_baud(Baud::B9600));
    let mut dim = lcd.start_send(StoreBacklight::new(40).unwrap()).unwrap();
    while lcd.poll(&mut dim, Instant::from_micros(sim.micros())).is_err() {
        sim.advance(Duration::from_millis(1));
    }
    assert_eq!((sim.status().baud, sim.status().backlight, sim.violations()), (9600, 40, vec![]));
}

fn no_byte_of_a_new_driver_lands_in_the_power_up<S: Subject>() {
    let mut rig = new_rig::<S>(&S::sim());
    rig.retype("first");
    rig.flush().unwrap();
    assert_eq!((rig.sim.text()[0].as_str(), rig.sim.violations()), ("first", vec![]));
}

test_on!(all: no_byte_of_a_new_driver_lands_in_the_power_up);

#[test]
fn a_mode_that_was_set_before_the_first_update_stays() {
    use sgx120::command::{Font, SetFont};
    let mut rig = new_rig::<Sgx120>(&Sgx120::sim());
    rig.send(SetFont(Font::Large)).unwrap();
    rig.retype("0123456789AB");
    settle(&mut rig);
    assert_eq!(rig.sim.text(), ["0 1 2 3 4 5 6 7 8 9", "", "A B", ""]);
}

#[test]
fn update_repeats_a_restore_that_timed_out_and_keeps_the_modes() {
    for is_update_first in [false, true] {
        let mut rig = TextRig::<SgdA>::with_text(Front::Polled, false);
        rig.send(sgd_a::command::SetContrast::new(70).unwrap()).unwrap();
        rig.retype("21.5");
        rig.sim.power_cycle();
        rig.sim.inject(Fault::Lose { after: 0, count: usize::MAX });
        if is_update_first {
            rig.polled().request_restore();
        } else {
            assert_eq!(rig.restore(), Err(Stop::Error(Error::Timeout)));
        }
        assert_eq!(update_to_the_end(&mut rig), Err(Error::Timeout));
        rig.sim.heal();
        assert_eq!(update_to_the_end(&mut rig), Ok(()));
        assert_eq!((rig.sim.text()[0].as_str(), rig.sim.status().contrast), ("21.5", Some(70)));
    }
}

#[test]
fn update_repeats_a_resume_that_timed_out_and_keeps_the_screen() {
    let mut before = TextRig::<SgdA>::with_text(Front::Blocking, false);
    before.retype("T 21\nfan");
    before.flushed();
    let mut rig = new_rig::<SgdA>(&before.sim);
    rig.sim.inject(Fault::Lose { after: 0, count: usize::MAX });
    assert_eq!(rig.resume(), Err(Stop::Error(Error::Timeout)));
    rig.sim.heal();
    rig.type_text("t");
    settle(&mut rig);
    assert_eq!(rig.sim.text()[..2], ["t 21", "fan"]);
}

#[test]
fn update_never_gets_past_the_wrong_panel() {
    let mut rig = new_rig::<SmallGreenTwoWay>(&LargeGreenTwoWay::sim());
    rig.retype("never shown");
    assert_eq!(rig.init(), Err(Stop::Error(Error::WrongPanel)));
    for _ in 0..3 {
        assert_eq!(update_to_the_end(&mut rig), Err(Error::WrongPanel));
    }
    assert_eq!(rig.sim.text().concat(), "");
}

#[test]
fn no_call_draws_on_the_wrong_panel() {
    use sparkfun_glcd::green::command::{PanelSize, ReadPanel};
    let refused = Err(Stop::Error(Error::WrongPanel));
    for front in FRONTS {
        let mut rig = Rig::<SmallGreenTwoWay>::on(&LargeGreenTwoWay::sim(), front);
        assert_eq!(rig.init(), refused);
        rig.sim.take_bytes();
        assert_eq!([rig.flush(), rig.print("never shown"), rig.flush()], [refused; 3]);
        assert_eq!(rig.sim.take_bytes(), []);
        assert_eq!(rig.send(ReadPanel), Ok(PanelSize::Large));
    }
}

#[test]
fn queued_commands_go_in_order_once_the_module_has_started() -> Outcome {
    use parallax_lcd::command::*;
    let mut rig = new_rig::<P27977>(&P27977::sim());
    let lcd = rig.polled();
    lcd.queue(Backlight::Off)?;
    lcd.queue(Note::new(Pitch::C, 5, Length::Quarter)?)?;
    lcd.queue(Note::rest(Length::Whole))?;
    lcd.queue(DefineGlyph(Slot::new(3)?, Glyph::new([1, 2, 3, 4, 5, 6, 7, 8])?))?;
    assert_eq!(lcd.queue(DisplayMode::Blink), Err(Error::QueueFull));
    // A setting takes the place of its like, so it needs no room.
    lcd.queue(Backlight::On)?;
    lcd.print("a");
    settle(&mut rig);
    let start = [0x16; 9].as_slice();
    let rest = [12, 17, 0xD4, 0xD8, 0xDF, 0xD6, 0xE8, 251, 1, 2, 3, 4, 5, 6, 7, 8, b'a'].as_slice();
    assert_eq!(rig.sim.take_bytes(), [start, rest].concat());
    rig.polled().queue(DisplayMode::Blink)?;
    settle(&mut rig);
    assert_eq!((rig.sim.take_bytes(), rig.sim.violations()), (vec![0x17], vec![]));
    Ok(())
}

#[test]
fn a_queued_command_never_splits_a_string_and_sleep_comes_last() -> Outcome {
    use sgd_a::command::{SetContrast, Sleep, Tone};
    let mut rig = TextRig::<SgdA>::with_text(Front::Polled, false);
    let sim = rig.sim.clone();
    rig.retype("Watts\n5");
    sim.inject(Fault::WriteError { after: 4, kind: embedded_io::ErrorKind::Other });
    assert!(update_to_the_end(&mut rig).is_err());
    rig.polled().queue(Sleep)?;
    rig.polled().queue(SetContrast::new(70)?)?;
    rig.polled().queue(Tone::from_raw(12, 249, 2)?)?;
    settle(&mut rig);
    assert_eq!(sim.take_bytes(), b"S\x05WattsCFT\x0C\xF9\x02P\0\x08S\x015Z");
    assert_eq!((sim.status().asleep, sim.violations()), (true, vec![]));
    Ok(())
}

#[test]
fn a_queued_font_or_highlight_holds_for_the_next_text() -> Outcome {
    use sgx120::command::{Backlight, Font, Inverse, SetFont};
    let mut plain = Rig::<Sgx120>::started(Front::Blocking);
    plain.send(SetFont(Font::Large)).and_then(|()| plain.send(Inverse::On))?;
    plain.print("0123456789AB").and_then(|()| plain.send(Inverse::Off))?;
    plain.print("C")?;
    for is_started in [false, true] {
        let mut rig = new_rig::<Sgx120>(&Sgx120::sim());
        if is_started {
            settle(&mut rig);
        }
        let lcd = rig.polled();
        lcd.queue(SetFont(Font::Large)).and(lcd.queue(Inverse::On))?;
        lcd.print("0123456789AB");
        lcd.queue(Inverse::Off).and(lcd.queue(Backlight::On))?;
        lcd.print("C");
        // An operation sends what is queued too.
        if is_started {
            rig.flush()?
        } else {
            _ = settle(&mut rig)
        }
        assert_eq!((rig.sim.screen(), rig.sim.status().backlight), (plain.sim.screen(), 100));
    }
    Ok(())
}

fn update_carries_out_a_restore_that_was_requested<S: Subject>() {
    let mut rig = TextRig::<S>::with_text(Front::Polled, false);
    rig.retype("21.5");
    settle(&mut rig);
    rig.sim.finish();
    rig.sim.power_cycle();
    rig.polled().request_restore();
    settle(&mut rig);
    assert_eq!((rig.sim.text()[0].as_str(), rig.sim.violations()), ("21.5", vec![]));
}

test_on!(all: update_carries_out_a_restore_that_was_requested);

#[test]
fn the_sparkfuns_settings_can_be_queued() -> Outcome {
    use sparkfun_glcd::{command::StoreBacklight, green::command::*};
    let mut rig = TextRig::<Small>::with_text(Front::Polled, false);
    rig.polled().queue(StoreBacklight::new(40)?)?;
    settle(&mut rig);
    assert_eq!(rig.sim.take_bytes(), [0x7C, 0x02, 40]);

    let mut rig = TextRig::<SmallGreenTwoWay>::with_text(Front::Polled, false);
    let lcd = rig.polled();
    lcd.queue(StoreBacklight::new(40)?).and(lcd.queue(SetBacklight::new(7)?))?;
    lcd.queue(Video::Reverse).and(lcd.queue(SetFont(Font::Small)))?;
    settle(&mut rig);
    let settings = [0x7C, 0x02, 40, 0x7C, 0x42, 7, 0x7C, 0x52, 0, 0x7C, 0x48, 1];
    assert_eq!(rig.sim.take_bytes(), [&settings[..], &[0x7C, 0x00]].concat());
    Ok(())
}

#[test]
fn a_queued_glyph_takes_its_slot_from_a_canvas() -> Outcome {
    use embedded_graphics::{Pixel, pixelcolor::BinaryColor, prelude::Point};
    use parallax_lcd::command::{DefineGlyph, Glyph, Slot};
    let mut rig = Rig::<P27977>::started(Front::Polled);
    rig.draw(&Pixel(Point::new(1, 2), BinaryColor::On));
    settle(&mut rig);
    rig.polled().queue(DefineGlyph(Slot::new(7)?, Glyph::new([31; 8])?))?;
    settle(&mut rig);
    assert_eq!((rig.lit(), rig.sim.status().glyphs[7]), (vec![(1, 2)], [31; 8]));
    Ok(())
}

#[test]
fn a_setting_that_is_queued_in_every_pass_does_not_hold_up_the_screen() -> Outcome {
    use sparkfun_glcd::green::command::SetBacklight;
    let sim = SmallGreenTwoWay::sim();
    let mut rig = new_rig::<SmallGreenTwoWay>(&sim);
    settle(&mut rig);
    rig.type_text("hello");
    for level in (0..=100).cycle().take(1000) {
        rig.polled().queue(SetBacklight::new(level)?)?;
        rig.polled().update(|| clock(&sim))?;
        sim.advance(Duration::from_micros(100));
    }
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("hello", vec![]));

    let sim = Sgx120::sim().with_hal(Hal::STM32_HAL);
    let mut rig = new_rig::<Sgx120>(&sim);
    settle(&mut rig);
    rig.type_text("hello");
    for _ in 0..100 {
        rig.polled().queue(sgx120::command::Backlight::On)?;
        rig.polled().update(|| clock(&sim))?;
        sim.advance(Duration::from_millis(1));
    }
    assert_eq!((sim.text()[0].as_str(), sim.status().backlight), ("hello", 100));
    Ok(())
}

#[test]
fn the_last_queued_level_of_the_backlight_holds() -> Outcome {
    use sparkfun_glcd::{command::StoreBacklight, green::command::SetBacklight};
    let mut rig = TextRig::<SmallGreenTwoWay>::with_text(Front::Polled, false);
    let lcd = rig.polled();
    lcd.queue(SetBacklight::new(10)?).and(lcd.queue(StoreBacklight::new(40)?))?;
    lcd.queue(SetBacklight::new(70)?)?;
    settle(&mut rig);
    assert_eq!(rig.sim.take_bytes(), [0x7C, 0x02, 40, 0x7C, 0x42, 70]);
    Ok(())
}

#[test]
fn a_level_whose_storing_is_cut_by_a_restore_is_stored_again() -> Outcome {
    let sim = SmallGreenTwoWay::sim().with_hal(Hal::STM32_HAL);
    let mut rig = new_rig::<SmallGreenTwoWay>(&sim);
    settle(&mut rig);
    sim.take_bytes();
    rig.polled().queue(sparkfun_glcd::command::StoreBacklight::new(40)?)?;
    rig.polled().update(|| clock(&sim))?;
    assert_eq!(sim.take_bytes(), [0x7C, 0x02]);
    rig.polled().request_restore();
    settle(&mut rig);
    sim.finish();
    sim.power_cycle();
    assert_eq!(sim.status().backlight, 40);
    Ok(())
}

#[test]
fn a_time_out_in_update_leaves_what_resume_kept() -> Outcome {
    let mut before = TextRig::<SgdA>::with_text(Front::Blocking, false);
    before.retype("T 21\nfan");
    before.flushed();
    let mut rig = new_rig::<SgdA>(&before.sim);
    rig.resume()?;
    rig.polled().queue(sgd_a::command::Sleep)?;
    settle(&mut rig);
    rig.type_text("t");
    rig.sim.inject(Fault::Lose { after: 0, count: usize::MAX });
    assert_eq!(update_to_the_end(&mut rig), Err(Error::Timeout));
    rig.sim.heal();
    settle(&mut rig);
    assert_eq!(rig.sim.text()[..2], ["t 21", "fan"]);
    Ok(())
}

#[test]
fn a_first_command_with_no_start_allows_for_greens_splash_screen() -> Outcome {
    use sparkfun_glcd::{command::Clear, green::command::Paged};
    let mut rig = new_rig::<LargeGreenTwoWay>(&LargeGreenTwoWay::sim());
    rig.send(Clear)?;
    rig.send(Paged::new(|_| Ok(())))?;
    rig.resume()?;
    assert_eq!((rig.lit(), rig.sim.violations()), (vec![], vec![]));
    Ok(())
}

#[test]
fn a_queued_video_that_has_to_clear_leaves_the_text_cursor() -> Outcome {
    use sparkfun_glcd::{command::SetCursor, green::command::Video};
    let sim = SmallGreen::sim();
    sim.advance(Duration::from_secs(1));
    let mut rig = Rig::<SmallGreen>::on(&sim, Front::Polled);
    rig.resume().and_then(|()| rig.send(SetCursor::new(3, 1)))?;
    rig.polled().queue(Video::Reverse)?;
    rig.print("21")?;
    assert_eq!(sim.text()[..2], ["", "   21"]);
    Ok(())
}

#[test]
fn text_goes_on_while_a_queued_note_waits_for_the_speaker() -> Outcome {
    use parallax_lcd::command::{Length, Note, Pitch};
    let sim = P27977::sim().with_hal(Hal::RP2040_HAL);
    let mut rig = new_rig::<P27977>(&sim);
    settle(&mut rig);
    let lengths = [Length::Half, Length::SixtyFourth, Length::Quarter];
    let mut melody = lengths.into_iter().cycle().take(30).peekable();
    for count in 0..400 {
        rig.retype(&count.to_string());
        for _ in 0..40 {
            if let Some(length) = melody.peek()
                && rig.polled().queue(Note::new(Pitch::C, 5, *length)?).is_ok()
            {
                melody.next();
            }
            rig.polled().update(|| clock(&sim))?;
            sim.advance(Duration::from_millis(1));
            let tones = sim.status().tones;
            assert!(
                tones.iter().filter(|tone| tone.start + tone.duration > sim.now()).count() <= 8
            );
        }
        assert_eq!(sim.text()[0], count.to_string());
    }
    let tones = sim.status().tones;
    assert_eq!((tones.len(), sim.violations()), (30, vec![]));
    assert!(tones.windows(2).all(|pair| pair[0].start + pair[0].duration == pair[1].start));
    Ok(())
}

#[test]
fn update_is_not_done_while_a_note_waits() -> Outcome {
    use parallax_lcd::command::{Length, Note};
    let mut rig = TextRig::<P27977>::with_text(Front::Polled, false);
    for notes in 1..=20 {
        rig.polled().queue(Note::rest(Length::Quarter))?;
        if notes % 3 == 0 {
            rig.flush()?
        } else {
            update_to_the_end(&mut rig)?
        }
        assert_eq!(rig.sim.status().tones.len(), notes);
    }
    Ok(())
}

fn the_picture_shows_however_often_a_restore_is_requested<S: Subject>() {
    for period in [1, 100, 2000, 3000] {
        let mut rig = TextRig::<S>::with_text(Front::Polled, false);
        let sim = rig.sim.clone();
        rig.retype("21.5");
        let (mut shown, mut was_done) = (0, false);
        for millis in 0..30_000 {
            if millis % period == 0 {
                rig.polled().request_restore();
            }
            was_done |= rig.polled().update(|| clock(&sim)).unwrap().is_none();
            sim.advance(Duration::from_millis(1));
            // The SGX-120's filler prints after the text.
            shown += u32::from(millis % 100 == 0 && sim.text()[0].starts_with("21.5"));
        }
        assert!(shown > 120 && was_done, "every {period} ms: {shown} of 300");
        assert_eq!(sim.violations(), []);
    }
}

test_on!(the_picture_shows_however_often_a_restore_is_requested: SgdA, Sgx120, Small, SmallGreen, P27977);

#[test]
fn a_restore_that_is_requested_during_another_is_not_lost() -> Outcome {
    for is_always_changing in [false, true] {
        for millis in 0..140 {
            let mut rig = TextRig::<P27977>::with_text(Front::Polled, false);
            let sim = rig.sim.clone();
            rig.retype("21.5 and more");
            rig.polled().request_restore();
            for pass in 0..8000 {
                if pass == 4 * millis {
                    sim.power_cycle();
                    rig.polled().request_restore();
                }
                if is_always_changing {
                    rig.set_cursor(0, 1)?;
                    rig.type_text(&(pass % 10).to_string());
                }
                let is_done = rig.polled().update(|| clock(&sim))?.is_none();
                sim.advance(Duration::from_micros(250));
                if is_done && pass >= 4 * millis {
                    break;
                }
            }
            assert_eq!((sim.text()[0].as_str(), sim.status().cursor), ("21.5 and more", false));
        }
    }
    Ok(())
}

#[test]
fn a_request_while_a_restore_sends_its_picture_silences_the_line() -> Outcome {
    let mut rig = TextRig::<Small>::with_text(Front::Polled, false);
    let sim = rig.sim.clone();
    rig.retype(&"0123456789".repeat(16));
    rig.polled().request_restore();
    while sim.text()[1].is_empty() {
        rig.polled().update(|| clock(&sim))?;
        sim.advance(Duration::from_micros(500));
    }
    sim.power_cycle();
    rig.polled().request_restore();
    update_to_the_end(&mut rig)?;
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("012345678901234567890", vec![]));
    Ok(())
}

#[test]
fn a_supply_that_bounces_leaves_the_right_picture_once_update_is_done() -> Outcome {
    let mut rig = TextRig::<Small>::with_text(Front::Polled, false);
    let sim = rig.sim.clone();
    rig.retype("21.5");
    for millis in 0.. {
        if [0, 100, 2600, 3500].contains(&millis) {
            sim.power_cycle();
            rig.polled().request_restore();
        }
        if rig.polled().update(|| clock(&sim))?.is_none() {
            break;
        }
        sim.advance(Duration::from_millis(1));
    }
    assert_eq!(sim.text()[..2], ["21.5", ""]);
    Ok(())
}
