//! Each command's bytes and its effect on the simulated module, through every front.

use serial_lcd_tests::assertions::refused;
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::subjects::{SgdA, SgdADurationLast, SgdAFlipped, SgdAWriteOnly, Subject};
use sgd_a::command::*;
use sgd_a::{Config, Lcd, Timing};
use sgd_a::{Micros, Position};

#[test]
fn init_pings_until_answered_and_clears() {
    let sim = SgdA::sim();
    Rig::<SgdA>::on(&sim, Front::Blocking).init().unwrap();
    assert_eq!(sim.take_bytes(), b"XN");
    Rig::<SgdAWriteOnly>::on(&sim, Front::Blocking).init().unwrap();
    assert_eq!(sim.take_bytes(), [&[b'X'; 263][..], b"N"].concat());
    assert_eq!(sim.violations(), []);
}

#[test]
fn the_manuals_line() {
    Rig::<SgdA>::on_every_front(|rig| {
        rig.sends(Locate::new(10, 1)?, &[80, 10, 1]);
        rig.sends(LineTo::new(Position::new(19, 10)?), &[76, 19, 10]);
        assert_eq!(rig.lit(), (0..10).map(|step| (10 + step, 1 + step)).collect::<Vec<_>>());
        rig.sends(LineTo::new(Position::new(19, 11)?), &[76, 19, 11]);
        rig.sends(
            Line::new(Position::new(0, 47)?, Position::new(83, 47)?),
            &[80, 0, 47, 76, 83, 47],
        );
        assert_eq!(rig.lit().len(), 95);
        rig.sends(Clear, &[78]);
        assert_eq!(rig.lit(), []);
        Ok(())
    });
}

#[test]
fn the_manuals_bitmap() {
    Rig::<SgdA>::on_every_front(|rig| {
        rig.sends(
            Bitmap::new(26, 1, &[255, 129, 66, 36, 24])?,
            &[80, 26, 8, 66, 5, 255, 129, 66, 36, 24],
        );
        assert_eq!((rig.lit().len(), rig.lit()[0]), (16, (26, 8)));
        rig.sends(Print::new("a"), &[80, 31, 8, 83, 1, 97]);
        Ok(())
    });
}

#[test]
fn a_bitmap_of_any_length_stops_at_each_right_edge() {
    Rig::<SgdA>::on_every_front(|rig| {
        rig.sends(Bitmap::new(83, 4, &[1, 2])?, b"P\x53\x20B\x01\x01P\0\x28B\x01\x02");
        assert_eq!(rig.lit(), [(83, 32), (0, 41)]);
        rig.sends(Bitmap::new(0, 0, &[])?, b"");
        rig.send(Bitmap::new(0, 0, &[0xFF; 504])?)?;
        assert_eq!(rig.lit().len(), 84 * 48);
        Ok(())
    });
    Rig::<SgdAFlipped>::on_every_front(|rig| {
        rig.sends(Bitmap::new(0, 0, &[0x01])?, b"B\x01\x80");
        assert_eq!(rig.lit(), [(0, 0)]);
        Ok(())
    });
}

#[test]
fn the_manuals_string_and_extra_characters() {
    Rig::<SgdA>::on_every_front(|rig| {
        rig.sends(Locate::new(19, 10)?, &[80, 19, 10]);
        rig.sends(Print::new("ST"), &[83, 2, 83, 84]);
        rig.sends(LineTo::new(Position::new(31, 10)?), &[76, 31, 10]);
        rig.sends(MoveTo::new(1, 2)?, &[80, 6, 16]);
        rig.sends(
            Print::new("\u{B5}\u{3BC}ñÑ\r\n€"),
            &[83, 4, 230, 230, 164, 165, 80, 0, 24, 83, 1, 63],
        );
        rig.sends(RawChar::new(241)?, &[83, 1, 241]);
        assert_eq!(rig.sim.text(), ["", "   ST", " µµñÑ", "?ñ", "", ""]);
        Ok(())
    });
}

#[test]
fn the_manuals_tone_in_either_order() {
    let tone = Tone::new(Hertz(1000), Millis(97)).unwrap();
    let heard = |sim: &serial_lcd_sim::Sim| {
        sim.status().tones.iter().map(|t| (t.hertz, t.duration.as_micros())).collect::<Vec<_>>()
    };
    Rig::<SgdA>::on_every_front(|rig| {
        rig.sends(tone, &[84, 12, 249, 2]);
        rig.sends(Tone::from_raw(1, 0, 16)?, &[84, 1, 0, 16]);
        assert_eq!(heard(&rig.sim), [(1000.0, 97_200), (31_250.0, 8100)]);
        Ok(())
    });
    Rig::<SgdADurationLast>::on_every_front(|rig| {
        rig.sends(tone, &[84, 249, 2, 12]);
        assert_eq!(heard(&rig.sim), [(1000.0, 97_200)]);
        Ok(())
    });
}

#[test]
fn a_tone_is_the_nearest_that_the_module_has() {
    let mut rig = Rig::<SgdA>::started(Front::Blocking);
    for hertz in (123..=20_000).step_by(199) {
        rig.send(Tone::new(Hertz(hertz), Millis(2069)).unwrap()).unwrap();
        let error = |actual: f64| (actual - f64::from(hertz)).abs();
        let all = (1..=256).flat_map(|counts| {
            (1..=16).map(move |prescaler| 500_000.0 / f64::from(counts * prescaler))
        });
        let least = all.map(error).fold(f64::MAX, f64::min);
        assert!(error(rig.sim.status().tones.last().unwrap().hertz) <= least + 0.01, "{hertz}");
    }
}

#[test]
fn a_tone_longer_than_the_configured_limit_is_refused() {
    let (sim, mut timing) = (SgdA::sim(), Timing::DEFAULT);
    timing.longest_tone = Micros::from_millis(100);
    let mut lcd = Lcd::new(sim.port(), sim.delay(), Config::new().with_timing(timing));
    lcd.init().unwrap();
    assert!(sim.now().as_millis() < 350);
    sim.take_bytes();
    let error = lcd.send(Tone::new(Hertz(440), Millis(200)).unwrap()).unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), sim.take_bytes()),
        ("duration (ms) 202 is outside 0..=97", vec![])
    );
}

#[test]
fn memories_by_byte_and_by_slice() {
    Rig::<SgdA>::on_every_front(|rig| {
        let mut values = [0; 2];
        rig.sends(WriteRam::new(63, 88)?, &[69, 63, 88]);
        assert_eq!(rig.sends(ReadRam::new(63)?, &[68, 63]), 88);
        rig.sends(WriteRamSlice::new(1, &[5, 6])?, &[69, 1, 5, 69, 2, 6]);
        rig.sends(ReadRamSlice::new(1, &mut values)?, &[68, 1, 68, 2]);
        assert_eq!(values, [5, 6]);
        rig.sends(WriteEeprom::new(127, 9)?, &[82, 127, 87, 127, 9]);
        assert_eq!(rig.sends(ReadEeprom::new(127)?, &[82, 127]), 9);
        rig.sends(WriteEepromSlice::new(126, &[8, 9])?, &[82, 126, 87, 126, 8, 82, 127]);
        rig.sends(ReadEepromSlice::new(126, &mut values)?, &[82, 126, 82, 127]);
        assert_eq!((values, rig.sim.status().stored_writes), ([8, 9], 2));
        Ok(())
    });
    Rig::<SgdAWriteOnly>::on_every_front(|rig| {
        rig.sends(WriteEepromSlice::new(0, &[255, 1])?, &[87, 0, 255, 87, 1, 1]);
        assert_eq!(rig.sim.status().eeprom[..2], [255, 1]);
        Ok(())
    });
}

#[test]
fn contrast_firmware_ping_and_sleep() {
    Rig::<SgdA>::on_every_front(|rig| {
        rig.sends(SetContrast::new(127)?, &[67, 127]);
        rig.sends(Ping, &[88]);
        rig.sends(Sleep, &[90]);
        assert_eq!((rig.flushed(), rig.sim.status().asleep), (vec![], true));
        rig.sends(ShowFirmware, &[88, 88, 70]);
        assert_eq!(
            (rig.sim.status().contrast, rig.sim.text()[0].as_str()),
            (Some(127), "SGD-A sim")
        );
        Ok(())
    });
    Rig::<SgdAWriteOnly>::on_every_front(|rig| {
        rig.sends(Sleep, b"Z");
        rig.sends(Print::new("a"), b"XXXXXXXXS\x01a");
        Ok(())
    });
}

#[test]
fn bad_values_are_named() {
    refused(Locate::new(84, 0), "x 84 is outside 0..=83");
    refused(MoveTo::new(0, 6), "row 6 is outside 0..=5");
    refused(Bitmap::new(80, 5, &[0; 5]), "length 5 is outside 0..=4");
    refused(SetContrast::new(128), "contrast 128 is outside 0..=127");
    refused(ReadRam::new(64), "address 64 is outside 0..=63");
    refused(WriteEepromSlice::new(127, &[0; 2]), "length 2 is outside 0..=1");
    refused(Tone::new(Hertz(122), Millis(10)), "frequency (Hz) 122 is outside 123..=20000");
    refused(Tone::new(Hertz(440), Millis(2070)), "duration (ms) 2070 is outside 5..=2069");
    refused(Tone::from_raw(1, 1, 0), "prescaler 0 is outside 1..=16");
    refused(RawChar::new(200), "character code 200 is reserved within 32..=241");
}
