//! Highlighted text on Green's firmware.

use std::collections::BTreeSet;

use fastrand::Rng;
use serial_lcd_tests::rig::{Front, Outcome, Rig, TextRig};
use serial_lcd_tests::subjects::{LargeGreen, LargeGreenScrolling, SmallGreen, Subject};
use sparkfun_glcd::Panel;
use sparkfun_glcd::command::{
    Backspace, Clear, ClearToEndOfRow, Locate, RawChar, RunDemo, SetCursor,
};
use sparkfun_glcd::green::command::{Font, Inverse, SetFont, Video};
use sparkfun_glcd::green::{Module, WriteOnly};

type Pixels = BTreeSet<(i32, i32)>;

fn block(x: i32, y: i32, width: i32, height: i32) -> Pixels {
    (x..x + width).flat_map(|x| (y..y + height).map(move |y| (x, y))).collect()
}

fn lit<S: Subject>(rig: &Rig<S>) -> Pixels {
    rig.lit().into_iter().collect()
}

fn printed<S: Subject>(rig: &mut Rig<S>, text: &str) -> Outcome<Vec<u8>> {
    rig.print(text)?;
    Ok(rig.sim.take_bytes())
}

#[test]
fn the_mode_goes_with_the_first_character_and_each_gap_is_a_line() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        rig.sends(Inverse::On, &[]);
        let first = b"|\x0A\0|\x0C\x05\0\x05\x07\x01|\x58\0\0 ";
        assert_eq!(printed(rig, "  ")?, [&first[..], b"|\x0C\x0B\0\x0B\x07\x01 "].concat());
        assert_eq!(lit(rig), block(0, 0, 12, 8));
        rig.sends(Inverse::Off, &[]);
        rig.sends(RawChar::new(b' ')?, b"|\x0A\x01|\x0C\x11\0\x11\x07\0|\x58\x0C\0 ");
        assert_eq!(lit(rig), block(0, 0, 12, 8));
        // The next row has never had a highlight, and nor has any after a clear.
        assert_eq!(printed(rig, "\nab")?, b"|\x58\0\x08ab");
        rig.sends(Clear, b"|\0");
        assert_eq!(printed(rig, "ab")?, b"ab");
        Ok(())
    });
}

#[test]
fn drawn_characters_and_a_backspace_cover_their_whole_cell() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        rig.send(Inverse::On)?;
        assert_eq!(printed(rig, "|")?, b"|\x16\0\0\0\x06\x08\0\0\x7F\0\0\0");
        assert_eq!(lit(rig), &block(0, 0, 6, 8) - &block(2, 0, 1, 7));
        rig.sends(Backspace, b"|\x46\0\0\x05\x07");
        assert_eq!(lit(rig), block(0, 0, 6, 8));
        rig.sends(SetFont(Font::Small), b"|\x48\x01");
        assert_eq!(printed(rig, "°")?, b"|\x16\0\0\0\x04\x06\x07\x05\x07\0");
        rig.send(Inverse::Off)?;
        rig.sends(Backspace, b"|\x05\0\0\x03\x05");
        assert_eq!(lit(rig), &block(0, 0, 6, 8) - &block(0, 0, 4, 6));
        Ok(())
    });
}

#[test]
fn blanks_are_highlighted_up_to_the_last_pixel() {
    Rig::<SmallGreen>::on_every_front(|rig| {
        rig.send(Inverse::On)?;
        rig.print("\t\n ")?;
        rig.send(ClearToEndOfRow::new())?;
        rig.send(Locate::new(122, 56)?)?;
        rig.print(" ")?;
        assert_eq!(lit(rig), &(&block(0, 0, 24, 8) | &block(0, 8, 126, 8)) | &block(122, 56, 6, 8));
        Ok(())
    });
}

#[test]
fn clear_restore_and_the_demo_keep_the_mode_and_init_and_resume_reset_it() {
    type Call = fn(&mut Rig<SmallGreen>) -> Outcome;
    let calls: [(Call, i32); 5] = [
        (|rig| rig.send(Clear), 6),
        (|rig| rig.restore(), 6),
        (|rig| rig.send(RunDemo), 6),
        (|rig| rig.init(), 0),
        (|rig| rig.resume().and_then(|()| rig.send(SetCursor::new(0, 0))), 0),
    ];
    for (call, dark_columns) in calls {
        Rig::<SmallGreen>::on_every_front(|rig| {
            rig.send(Inverse::On)?;
            rig.print("A")?;
            call(rig)?;
            rig.print(" ")?;
            assert_eq!(lit(rig), block(0, 0, dark_columns, 8));
            Ok(())
        });
    }
}

#[test]
fn a_new_driver_clears_the_gaps_of_highlights_that_it_kept() -> Outcome {
    let mut old = Rig::<SmallGreen>::started(Front::Blocking);
    old.send(Inverse::On)?;
    old.print("\n\n   ")?;
    let mut rig = Rig::<SmallGreen>::on(&old.sim, Front::Blocking);
    rig.resume()?;
    rig.send(Inverse::Off)?;
    rig.send(SetCursor::new(1, 2))?;
    rig.print(" ")?;
    assert_eq!(lit(&rig), &block(0, 16, 6, 8) | &block(12, 16, 6, 8));
    Ok(())
}

#[test]
fn a_highlight_that_the_firmware_has_scrolled_is_still_cleared() -> Outcome {
    let mut rig = TextRig::<LargeGreenScrolling>::with_text(Front::Blocking, true);
    for row in 0..16 {
        rig.type_text(&char::from(b'a' + row).to_string().repeat(20));
        rig.send(if row == 8 { Inverse::On } else { Inverse::Off })?;
        rig.type_text(" \n");
        rig.send(Inverse::Off)?;
    }
    rig.flush()?;
    rig.type_text("last");
    assert!(rig.flushed().starts_with(b"|\x58\0\x80\n"));
    let beside_the_text =
        |rig: &TextRig<_>| Pixels::from_iter(rig.lit().into_iter().filter(|at| at.0 >= 120));
    assert_eq!(beside_the_text(&rig), block(120, 56, 6, 8));
    rig.set_cursor(20, 7)?;
    rig.type_text(" ");
    rig.flush()?;
    assert_eq!((beside_the_text(&rig), rig.sim.violations()), (Pixels::new(), vec![]));
    Ok(())
}

/// Writes runs of cells in a random order, and compares the screen with each cell's last character and highlight.
fn cells_depend_on_nothing_else<P: Panel, S: Subject<Module = Module<P, WriteOnly>>>() -> Outcome {
    const CHARACTERS: [&str; 5] = [" ", "M", "g", "|", "°"];
    let (mut rng, rows) = (Rng::with_seed(1), 8);
    for (font, width, height) in [(Font::Normal, 6, 8), (Font::Small, 4, 6)] {
        for video in [Video::Normal, Video::Reverse] {
            let mut rig = Rig::<S>::started(Front::Blocking);
            rig.send(SetFont(font))?;
            rig.send(video)?;
            let mut glyphs = Vec::new();
            for character in CHARACTERS {
                rig.print(character)?;
                glyphs.push(lit(&rig));
                rig.send(Clear)?;
            }
            let mut expected = Pixels::new();
            for _ in 0..60 {
                let (start, row) = (rng.u8(..6), rng.u8(..rows));
                rig.send(SetCursor::new(start, row))?;
                for column in start..start + rng.u8(1..5) {
                    let (index, inverse) = (rng.usize(..CHARACTERS.len()), rng.u8(..3) == 0);
                    rig.send(if inverse { Inverse::On } else { Inverse::Off })?;
                    rig.print(CHARACTERS[index])?;
                    let (left, top) = (i32::from(column) * width, i32::from(row) * height);
                    for (x, y) in block(left, top, width, height) {
                        expected.remove(&(x, y));
                        if glyphs[index].contains(&(x - left, y - top)) != inverse {
                            expected.insert((x, y));
                        }
                    }
                }
                assert_eq!(lit(&rig), expected, "{font:?} {video:?}");
            }
            assert_eq!(rig.sim.violations(), []);
        }
    }
    Ok(())
}

#[test]
fn a_cell_depends_only_on_its_character_and_its_highlight() -> Outcome {
    cells_depend_on_nothing_else::<_, SmallGreen>()?;
    cells_depend_on_nothing_else::<_, LargeGreen>()
}
