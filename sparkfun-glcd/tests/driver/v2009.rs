//! The 2009 firmware, and how its faults are avoided.

mod demo;

use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, TextRig};
use serial_lcd_tests::subjects::{Large2009, Small, Small2009, Subject};
use sparkfun_glcd::command::*;
use sparkfun_glcd::{Panel128x64, Position};

type Old = Rig<Small2009>;

#[test]
fn init_zeroes_the_ring_by_way_of_the_demo() {
    let sim = Small2009::sim();
    Old::on(&sim, Front::Blocking).init().unwrap();
    let tail = b"|||||||\x04|||||||\x18\0||||||\x19\x3F|||||||\0";
    assert_eq!(sim.take_bytes(), [&[b'|'; 5 + 416][..], tail].concat());
    assert_eq!(sim.violations(), []);
}

#[test]
fn commands_count_from_the_bottom_and_end_on_a_multiple_of_8() {
    Old::on_every_front(|rig| {
        let at = Position::new;
        rig.sends(Line::new(at(2, 0)?, at(0, 0)?), b"||\x0C\0\x3F\x02\x3F\x01");
        rig.sends(Line::new(at(0, 1)?, at(2, 2)?), b"||\x0C\0\x3E\x01\x3E\x01||||\x10\x02\x3D\x01");
        assert_eq!(rig.lit(), [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 2)]);
        rig.sends(Outline::new(at(1, 2)?, at(3, 4)?), b"|||\x0F\x01\x3D\x03\x3B");
        rig.sends(Sprite([0; 5]), &[]);
        rig.sends(Print::new("ab"), b"ab");
        rig.sends(Line::new(at(0, 20)?, at(0, 21)?), b"||||||||\x0C\0\x2B\0\x2A\x01");
        rig.sends(Print::new("\nc"), b"||||||\x18\0||||||\x19\x37c");
        assert_eq!(rig.sim.text()[..2], ["ab", "c"]);
        Ok(())
    });
}

#[test]
fn an_erase_is_sorted_and_takes_the_bottom_row_as_a_line() {
    Old::on_every_front(|rig| {
        let erase = |x1, y1, x2, y2| -> Outcome<_> {
            Ok(EraseBlock::new(Position::new(x1, y1)?, Position::new(x2, y2)?))
        };
        rig.sends(erase(5, 1, 2, 3)?, b"|||\x05\x02\x3C\x05\x3E");
        rig.sends(erase(2, 61, 5, 63)?, b"|||\x05\x02\x01\x05\x02||\x0C\x02\0\x05\0\0");
        rig.sends(erase(2, 63, 5, 63)?, b"||\x0C\x02\0\x05\0\0");
        rig.sends(erase(2, 62, 2, 63)?, b"|||\x05\x02\x01\x02\x01||||\x10\x02\0\0");
        Ok(())
    });
}

#[test]
fn the_corner_pixel_outlives_lines_and_text_until_it_is_erased() {
    Old::on_every_front(|rig| {
        let (at, corner) = (Position::new, (0, 63).into());
        rig.send(Line::new(at(0, 63)?, at(9, 63)?))?;
        assert_eq!(rig.lit().len(), 10);
        for step in 0..5 {
            match step {
                0 => rig.send(Outline::new(at(9, 9)?, at(20, 20)?)),
                1 => rig.send(Circle::new(at(40, 20)?, 5)?),
                2 => rig.print("a]"),
                3 => rig.send(Backspace),
                _ => rig.send(EraseBlock::new(at(1, 60)?, at(9, 63)?)),
            }?;
            assert!(rig.sim.screen().is_on(corner), "{step}");
        }
        rig.send(EraseBlock::new(at(0, 60)?, at(9, 63)?)).and_then(|()| rig.print("b"))?;
        assert!(!rig.sim.screen().is_on(corner));
        Ok(())
    });
}

#[test]
fn a_circle_has_the_same_pixels_as_on_the_2013_firmware() -> Outcome {
    let (mut old, mut new) =
        (Old::started(Front::Blocking), Rig::<Small>::started(Front::Blocking));
    let circle = Circle::new(Position::new(20, 50)?, 20)?;
    old.send(circle).and(new.send(circle))?;
    assert_eq!((old.sim.screen(), old.sim.violations()), (new.sim.screen(), vec![]));
    Ok(())
}

#[test]
fn every_glyph_is_whole_in_the_corner_cell() {
    let cell = |rig: &Old, left: i32| -> Vec<_> {
        let pixels = rig.lit().into_iter().filter(|(x, _)| (left..left + 6).contains(x));
        pixels.map(|(x, y)| (x - left, y)).collect()
    };
    Old::on_every_front(|rig| {
        for character in (' '..='~').chain(['°']) {
            rig.send(MoveTo::new(0, 7)?)?;
            rig.print(&character.to_string().repeat(2))?;
            assert_eq!(cell(rig, 0), cell(rig, 6), "{character}");
            if let Ok(raw) = RawChar::new(character as u8) {
                rig.send(MoveTo::new(0, 7)?).and(rig.send(raw)).and(rig.send(raw))?;
                assert_eq!(cell(rig, 0), cell(rig, 6), "raw {character}");
            }
        }
        Ok(())
    });
}

#[test]
fn a_glyphs_corner_pixel_is_drawn_once_a_call_and_only_on_the_small_panel() -> Outcome {
    let mut small = Old::started(Front::Blocking);
    small.sends(MoveTo::new(0, 7)?, b"||||||\x18\0||||||\x19\x07");
    small.sends(Print::new("ppp"), b"ppp|\x10\0\0\x01");
    let mut large = Rig::<Large2009>::started(Front::Blocking);
    large.sends(MoveTo::new(0, 15)?, b"||||||\x18\0||||||\x19\x07");
    large.sends(Print::new("ppp"), b"ppp");
    assert!(large.lit().contains(&(0, 127)));
    Ok(())
}

/// The 2013 firmware leaves the corner alone, so it shows what is right.
#[test]
fn whatever_is_drawn_near_the_corner_leaves_it_as_on_the_2013_firmware() -> Outcome {
    fn step<S>(rig: &mut Rig<S>, seed: u64) -> Outcome<bool>
    where
        S: Subject<Module = sparkfun_glcd::Module<Panel128x64>>,
    {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut near = || Position::new(rng.u8(..3), rng.u8(61..64));
        let (a, b) = (near()?, near()?);
        let ink = if rng.bool() { Ink::On } else { Ink::Off };
        match rng.u8(..14) {
            0 => rig.send(Line::new(a, b).with_ink(ink)),
            1 => rig.send(Outline::new(a, b).with_ink(ink)),
            2 => rig.send(Circle::new(a, rng.u8(..3))?.with_ink(ink)),
            3 => rig.send(Pixel::new(a).with_ink(ink)),
            4 => rig.send(EraseBlock::new(a, b)),
            5 => rig.send(Backspace),
            6 => rig.send(Clear),
            7 => rig.send(Locate::new(rng.u8(..8), rng.u8(54..57))?),
            8 | 9 => rig.send(MoveTo::new(0, 7)?),
            _ => rig.print(["p", "_", "a", "]", "pq"][rng.usize(..5)]),
        }?;
        Ok(rig.sim.screen().is_on((0, 63).into()))
    }
    let (mut old, mut new) =
        (Old::started(Front::Blocking), Rig::<Small>::started(Front::Blocking));
    for seed in 0..3000 {
        assert_eq!(step(&mut old, seed)?, step(&mut new, seed)?, "{seed}");
    }
    assert_eq!(old.sim.violations(), []);
    Ok(())
}

#[test]
fn a_text_buffer_keeps_the_corner_pixel_as_it_scrolls() -> Outcome {
    for front in FRONTS {
        let mut rig = TextRig::<Small2009>::with_text(front, true);
        rig.type_text(&"\n".repeat(7));
        for (text, is_on) in [("p", true), ("ump", true), ("\nfan", false), ("\n_", true)] {
            rig.type_text(text);
            rig.flush()?;
            assert_eq!(rig.lit().contains(&(0, 63)), is_on, "{front:?} {text}");
        }
        rig.restore()?;
        assert!(rig.lit().contains(&(0, 63)), "{front:?}");
        assert_eq!(rig.sim.violations(), []);
    }
    Ok(())
}

fn backspace_erases<S, P>(columns: i32) -> Outcome
where
    S: Subject<Module = sparkfun_glcd::Module<P>>,
    P: sparkfun_glcd::Panel,
{
    for (top, history) in [8, P::HEIGHT - 8].into_iter().flat_map(|top| [(top, 0), (top, 1)]) {
        let mut rig = Rig::<S>::started(Front::Blocking);
        // The cursor comes to x = 12 by a character, or by a move.
        rig.send(Locate::new(6 + 6 * history, top)?)?;
        rig.print(if history == 0 { " " } else { "" })?;
        let rows = top..top + 8;
        for y in rows.clone() {
            rig.send(Line::new(Position::new(0, y)?, Position::new(15, y)?))?;
        }
        for erased in [&[6][..], &[0, 6]] {
            rig.send(Backspace)?;
            let kept =
                (0..16).filter(|x| !erased.iter().any(|at| (0..columns).contains(&(x - at))));
            let expected = rows.clone().flat_map(|y| kept.clone().map(move |x| (x, y.into())));
            assert_eq!(rig.lit(), expected.collect::<Vec<_>>(), "{top} {history}");
        }
        assert_eq!(rig.sim.violations(), []);
    }
    Ok(())
}

#[test]
fn backspace_erases_the_columns_of_a_space_however_the_cursor_got_there() -> Outcome {
    backspace_erases::<Small, _>(5)?;
    backspace_erases::<Small2009, _>(6)?;
    backspace_erases::<Large2009, _>(6)
}

fn most_bytes_waiting<S: Subject<Module = sparkfun_glcd::Module<P>>, P: sparkfun_glcd::Panel>()
-> usize {
    let (mut rig, mut rng) = (Rig::<S>::started(Front::Blocking), fastrand::Rng::with_seed(1));
    for _ in 0..3000 {
        rig.step(rng.usize(..Rig::<S>::KINDS), &mut rng).unwrap();
    }
    rig.print(&('!'..='~').collect::<String>()).unwrap();
    rig.sim.status().peak_buffer
}

/// The workload dims the backlight, which slows this firmware.
#[test]
fn no_more_than_one_byte_ever_waits() {
    assert_eq!(
        [most_bytes_waiting::<Small2009, _>(), most_bytes_waiting::<Large2009, _>()],
        [1, 1]
    );
}

#[test]
fn a_reset_of_the_baud_rate_sends_only_filler_though_the_corner_was_lost() -> Outcome {
    let mut rig = Old::started(Front::Blocking);
    rig.send(Pixel::new(Position::new(0, 63)?))?;
    rig.sim.inject(serial_lcd_sim::Fault::WriteError {
        after: 0,
        kind: sparkfun_glcd::embedded_io::ErrorKind::Other,
    });
    assert!(rig.send(Line::new(Position::new(0, 0)?, Position::new(2, 0)?)).is_err());
    rig.sim.take_bytes();
    rig.send(ResetStoredBaud::during(sparkfun_glcd::Micros::from_millis(100)))?;
    assert_eq!(
        (rig.sim.take_bytes(), rig.sim.violations()),
        (b"||\x0C\0\x3F\x02\x3F\x01\x7F".to_vec(), vec![])
    );
    Ok(())
}
