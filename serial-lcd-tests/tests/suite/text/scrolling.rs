//! A log on the 160x128 with Green's firmware, which can scroll its own screen.

use std::time::Duration;

use embedded_io::{ErrorKind, Write};
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, TextBuffer};
use serial_lcd_sim::{Fault, Hal, Sim};
use serial_lcd_tests::hosts::Options;
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, TextRig};
use serial_lcd_tests::subjects::{LargeGreen, LargeGreenScrolling, LargeGreenTwoWay, Subject};
use sparkfun_glcd::command::RunDemo;
use sparkfun_glcd::green::command::{Font, SetFont, Video};

const SCROLL: &[u8] = b"|\x58\0\x80\n";

fn line(number: usize) -> String {
    format!("{number} {}\n", ["pump on", "flow | ok", "tank at 21°", "idle"][number % 4])
}

/// A started log whose 16 rows are full.
fn full_log<S: Subject>(sim: &Sim, front: Front, dma: bool) -> TextRig<S> {
    let options = Options { dma, ..Backlog::NONE.into() };
    let mut rig = TextRig::<S>::with_buffer(sim, front, options, TextBuffer::scrolling()).start();
    (0..16).for_each(|number| rig.type_text(&line(number)));
    rig.flushed();
    rig
}

/// Checks that the screen is what printing the 16 lines from `first` on a clear one gives.
#[track_caller]
fn assert_shows_lines_from(sim: &Sim, first: usize) {
    let mut reference = TextRig::<LargeGreen>::with_text(Front::Blocking, false);
    reference.print(&(first..first + 16).map(line).collect::<String>()).unwrap();
    assert_eq!(sim.screen(), reference.sim.screen());
}

fn scrolls_in(bytes: &[u8]) -> usize {
    bytes.windows(SCROLL.len()).filter(|window| *window == SCROLL).count()
}

#[test]
fn a_new_line_is_a_scroll_and_its_characters_within_70_ms() {
    fn check<S: Subject>(front: Front) {
        let mut rig = full_log::<S>(&S::sim(), front, false);
        let start = rig.sim.now();
        rig.type_text(&line(16));
        assert_eq!(rig.flushed(), b"|\x58\0\x80\n|\x58\0\x7816|\x58\x12\x78pump|\x58\x30\x78on");
        // The rig polls only a few times while the module is busy.
        assert!(rig.sim.now() - start <= Duration::from_millis(70) || front == Front::Polled);
        assert_shows_lines_from(&rig.sim, 1);
        assert_eq!((rig.sim.violations(), rig.sim.status().stored_writes), (vec![], 0));
    }
    FRONTS.into_iter().for_each(check::<LargeGreenScrolling>);
    FRONTS.into_iter().for_each(check::<LargeGreenTwoWay>);
}

#[test]
fn it_scrolls_only_as_far_as_that_is_quicker() {
    for (lines, scrolls) in [(3, 3), (15, 0), (40, 0)] {
        let mut rig = full_log::<LargeGreenScrolling>(&LargeGreen::sim(), Front::Blocking, false);
        (16..16 + lines).for_each(|number| rig.type_text(&line(number)));
        assert_eq!(scrolls_in(&rig.flushed()), scrolls, "{lines}");
        assert_shows_lines_from(&rig.sim, lines);
    }
}

#[test]
fn it_does_not_scroll_unless_the_setting_is_known_to_be_on() {
    fn check<S: Subject>() {
        let sim = S::sim();
        sim.finish();
        sim.port().write_all(b"|\x1B\xC5\x09\x01").and_then(|()| sim.port().flush()).unwrap();
        let mut rig = full_log::<S>(&sim, Front::Blocking, false);
        rig.type_text(&line(16));
        assert_eq!(scrolls_in(&rig.flushed()), 0);
        assert_shows_lines_from(&sim, 1);
        assert_eq!((sim.status().eeprom[9], sim.status().stored_writes), (1, 1));
    }
    check::<LargeGreen>();
    check::<LargeGreenTwoWay>();
}

#[test]
fn a_scrolling_flush_may_be_cut_anywhere() {
    type Stop = fn(&mut TextRig<LargeGreenScrolling>, usize);
    let abandon: Stop = |rig, polls| rig.patience = Some(polls);
    let fail: Stop =
        |rig, after| rig.sim.inject(Fault::WriteError { after, kind: ErrorKind::Other });
    let ways = [(Front::Async, abandon), (Front::Polled, abandon)];
    for (front, stop) in ways.into_iter().chain(FRONTS.map(|front| (front, fail))) {
        for dma in [false, true] {
            for point in 0.. {
                let mut hal = Hal::DRAINING;
                hal.dma = dma;
                let mut rig = full_log(&LargeGreen::sim().with_hal(hal), front, dma);
                rig.type_text(&(line(16) + &line(17)));
                stop(&mut rig, point);
                if rig.flush().is_ok() {
                    assert!(point > 0, "nothing was disturbed");
                    break;
                }
                rig.patience = None;
                rig.type_text(&line(18));
                rig.flush().unwrap();
                assert_shows_lines_from(&rig.sim, 3);
                assert_eq!(rig.sim.status().stored_writes, 0);
            }
        }
    }
}

#[test]
fn after_resume_what_was_on_the_screen_stays_until_the_log_is_full() -> Outcome {
    let sim = full_log::<LargeGreen>(&LargeGreen::sim(), Front::Blocking, false).sim;
    let buffer = TextBuffer::scrolling();
    let mut rig =
        TextRig::<LargeGreenTwoWay>::with_buffer(&sim, Front::Blocking, Backlog::NONE, buffer);
    let kept = sim.text()[6..].to_vec();
    rig.resume()?;
    // The second text is the first one moved up a row.
    for first in [0, 1] {
        rig.set_cursor(0, 0)?;
        (first..first + 5).for_each(|row| rig.type_text(&row.to_string().repeat(26)));
        assert_eq!((scrolls_in(&rig.flushed()), &sim.text()[6..]), (0, &kept[..]));
    }
    for (lines, scrolls) in [(20..36, 0), (36..37, 1)] {
        lines.clone().for_each(|number| rig.type_text(&line(number)));
        assert_eq!(scrolls_in(&rig.flushed()), scrolls);
        assert_shows_lines_from(&sim, lines.end - 16);
    }
    Ok(())
}

/// One driver scrolls and the other may not, through changes of font and video, demos, restarts and lost power.
#[test]
fn scrolling_never_changes_the_picture() -> Outcome {
    let mut rng = Rng::with_seed(20);
    for front in FRONTS {
        let mut scrolling = full_log::<LargeGreenTwoWay>(&LargeGreen::sim(), front, false);
        let mut plain = full_log::<LargeGreen>(&LargeGreen::sim(), front, false);
        macro_rules! both {
            ($rig:ident => $call:expr) => {{
                let $rig = &mut scrolling;
                $call;
                let $rig = &mut plain;
                $call;
            }};
        }
        let mut scrolls = 0;
        for round in 0..300 {
            match rng.u8(..30) {
                0 => both!(rig => rig.send(SetFont(Font::Small))?),
                1..4 => both!(rig => rig.send(SetFont(Font::Normal))?),
                4 => both!(rig => rig.send(Video::Reverse)?),
                5 => both!(rig => rig.send(Video::Normal)?),
                6 => both!(rig => rig.send(RunDemo)?),
                7 => both!(rig => rig.print("stray")?),
                8 => both!(rig => rig.resume()?),
                9 => both!(rig => { rig.sim.power_cycle(); rig.restore()? }),
                _ => both!(rig => rig.type_text(&line(round))),
            }
            scrolls += scrolls_in(&scrolling.flushed());
            plain.flush()?;
            assert_eq!(scrolling.sim.screen(), plain.sim.screen(), "{front:?} {round}");
        }
        assert!(scrolls > 80, "{scrolls}");
        assert_eq!((scrolling.sim.violations(), scrolling.sim.status().stored_writes), (vec![], 0));
    }
    Ok(())
}
