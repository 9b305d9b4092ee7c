//! A DMA write is dropped or fails, having sent part of its bytes.

use embedded_graphics::prelude::*;
use fastrand::Rng;
use serial_lcd_common::api::Backlog;
use serial_lcd_sim::{Hal, Screen};
use serial_lcd_tests::hosts::Options;
use serial_lcd_tests::pictures::{Whole, tiles};
use serial_lcd_tests::rig::{FRONTS, Front, Rig};
use serial_lcd_tests::subjects::{Small, Subject};
use serial_lcd_tests::test_on;

use super::{assert_flushes_right, assert_only_filler_was_odd, failure};

fn started<S: Subject>(front: Front, dma: bool) -> Rig<S> {
    let mut hal = Hal::RP2040_HAL;
    hal.dma = true;
    let options = Options { dma, ..Backlog::NONE.into() };
    Rig::with_buffer(&S::sim().with_hal(hal), front, options, Default::default()).start()
}

/// A small change, and one that takes a clear, long lines, bitmaps or a download.
fn changes<S: Subject>() -> [[Screen; 2]; 2] {
    let (size, mut rng) = (S::sim().screen().size(), Rng::with_seed(4));
    let [a, b] = [(); 2].map(|()| {
        let tiles = tiles(&mut rng, Size::new(10, 8));
        Screen::from_fn(size, |at| tiles.is_on(at - Point::new(0, size.height as i32 - 8)))
    });
    let rows = if S::MODEL.default_baud() == 9600 { 48 } else { 16 };
    let stripes = Screen::from_fn(size, |at| at.y % 4 == 1 && at.y < rows);
    [[a.clone(), b], [a, stripes]]
}

/// Stops the flush of each change at every point in turn. Returns how often the next flush left a wrong screen.
fn wrong_screens<S: Subject>(front: Front, dma: bool, stop: impl Fn(&mut Rig<S>, usize)) -> usize {
    let mut wrong = 0;
    for [before, after] in changes::<S>() {
        for n in 0.. {
            let mut rig = started::<S>(front, dma);
            rig.draw(&Whole(&before));
            rig.flush().unwrap();
            rig.draw(&Whole(&after));
            stop(&mut rig, n);
            if rig.flush().is_ok() {
                assert!(n > 0, "nothing was disturbed");
                break;
            }
            // The recovery may be cut too.
            if n % 3 == 0 {
                stop(&mut rig, n % 31);
                let _ = rig.flush();
            }
            rig.patience = None;
            rig.sim.heal();
            rig.flush().unwrap();
            wrong += usize::from(rig.sim.screen() != after || rig.sim.status().stored_writes > 0);
            if dma {
                assert_only_filler_was_odd(&rig.sim, n);
            }
        }
    }
    wrong
}

fn a_flush_may_be_cut_anywhere<S: Subject>() {
    assert_eq!(wrong_screens::<S>(Front::Async, true, |rig, n| rig.patience = Some(n)), 0);
    for front in FRONTS {
        let fail = |rig: &mut Rig<S>, after| rig.sim.inject(failure(after));
        assert_eq!(wrong_screens::<S>(front, true, fail), 0, "{front:?}");
    }
}

fn a_flush_is_right_after_any_other_call_was_cut<S: Subject>() {
    for after in 0.. {
        let mut rig = started::<S>(Front::Blocking, true);
        rig.sim.inject(failure(after));
        if rig.every_command().is_ok() {
            break;
        }
        rig.flush().unwrap();
        assert_only_filler_was_odd(&rig.sim, after);
        assert_flushes_right(&mut rig, after);
    }
}

test_on!(all: a_flush_may_be_cut_anywhere, a_flush_is_right_after_any_other_call_was_cut);

#[test]
fn without_the_setting_a_cut_flush_leaves_a_wrong_screen() {
    assert_ne!(wrong_screens::<Small>(Front::Async, false, |rig, n| rig.patience = Some(n)), 0);
}

#[test]
fn a_change_of_video_that_is_cut_is_made_by_the_next_call() {
    use sparkfun_glcd::green::command::Video;
    for after in 0..3 {
        let mut rig = started::<serial_lcd_tests::subjects::SmallGreen>(Front::Blocking, true);
        rig.sim.inject(failure(after));
        assert!(rig.send(Video::Reverse).is_err());
        rig.send(Video::Reverse).unwrap();
        assert!(rig.sim.status().reversed, "{after}");
    }
}

#[test]
fn a_start_whose_clear_is_cut_still_clears() {
    for patience in 0.. {
        let mut rig = started::<serial_lcd_tests::subjects::P27977>(Front::Async, true);
        rig.print("5 Watts").unwrap();
        rig.patience = Some(patience);
        if rig.init().is_ok() {
            return assert!(patience > 10);
        }
        rig.patience = None;
        rig.print("a").unwrap();
        assert_eq!(rig.sim.text(), ["a", ""], "{patience}");
    }
}
