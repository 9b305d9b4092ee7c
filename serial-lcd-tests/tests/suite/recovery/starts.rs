//! A start that follows a failed call, and calls that follow a failed start.

use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, Error};
use serial_lcd_sim::{Fault, Screen};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig};
use serial_lcd_tests::subjects::{LargeGreen, P27977, SgdA, Small, Subject};
use serial_lcd_tests::test_on;

use super::{assert_flushes_right, failure};

#[test]
fn the_rest_of_a_string_is_not_sent_to_a_module_that_lost_power() {
    for front in FRONTS {
        let mut rig = Rig::<SgdA>::started(front);
        rig.sim.inject(failure(4));
        assert!(rig.print("5 Watts").is_err());
        assert_eq!(rig.sim.take_bytes(), b"S\x075 ");
        rig.sim.power_cycle();
        rig.restore().unwrap();
        assert_eq!(rig.sim.take_bytes(), b"XN");
        assert_eq!((rig.sim.status().stored_writes, rig.sim.violations()), (0, vec![]));
    }
}

fn no_start_sends_the_rest_of_an_old_command<S: Subject>() {
    type Start<S> = fn(&mut Rig<S>) -> Outcome;
    let starts: [Start<S>; 4] = [Rig::init, Rig::init_cold, Rig::restore, Rig::resume];
    for (after, which) in (0..24).flat_map(|after| (0..4).map(move |which| (after, which))) {
        let mut rig = Rig::<S>::started(FRONTS[after % 3]);
        rig.draw_tiles(&mut Rng::with_seed(after as u64));
        rig.sim.inject(failure(after));
        assert!(rig.print("5 Watts").and_then(|()| rig.flush()).is_err());
        rig.sim.finish();
        rig.sim.power_cycle();
        // `resume` is only for a module that has started up.
        if which == 3 {
            rig.sim.finish();
        }
        starts[which](&mut rig).unwrap();
        assert_flushes_right(&mut rig, (after, which));
        assert_eq!(rig.sim.status().stored_writes, 0);
    }
}

test_on!(all: no_start_sends_the_rest_of_an_old_command);

#[test]
fn a_change_of_rate_that_a_start_drops_leaves_the_pacing_at_the_old_rate() {
    use sparkfun_glcd::{Baud, command::StoreBaud};
    for after in 0..3 {
        let mut rig = Rig::<Small>::started(Front::Blocking);
        rig.sim.inject(failure(after));
        assert!(rig.send(StoreBaud(Baud::B4800)).is_err());
        rig.init().unwrap();
        super::assert_only_filler_was_odd(&rig.sim, after);
        rig.print("The quick brown fox").unwrap();
        assert_eq!(
            (rig.sim.text()[0].as_str(), rig.sim.violations()),
            ("The quick brown fox", vec![])
        );
    }
}

#[test]
fn a_directly_drawn_picture_outlives_a_restore_that_fails() {
    let block = Rectangle::new(Point::new(3, 5), Size::new(20, 9));
    let absent = Fault::Lose { after: 0, count: usize::MAX };
    for fault in [failure(0), failure(1), absent] {
        let sim = SgdA::sim();
        let mut lcd = sgd_a::Lcd::new(sim.port(), sim.delay(), sgd_a::Config::new()).into_direct();
        lcd.init().and_then(|()| lcd.fill_solid(&block, BinaryColor::On)).unwrap();
        let fail_to_restore = |lcd: &mut sgd_a::Lcd<_, _, _, _>| {
            sim.power_cycle();
            sim.inject(fault);
            assert!(matches!(lcd.restore(), Err(Error::Port(_) | Error::Timeout)));
            sim.heal();
        };
        fail_to_restore(&mut lcd);
        lcd.flush().unwrap();
        assert_eq!(sim.screen(), Screen::from_fn(Size::new(84, 48), |at| block.contains(at)));

        // `init` still drops the picture, even if a `restore` comes next.
        fail_to_restore(&mut lcd);
        lcd.init().and_then(|()| lcd.restore()).unwrap();
        assert_eq!((sim.screen().lit().count(), sim.violations()), (0, vec![]));
    }
}

#[test]
fn resume_hides_a_cursor_that_was_left_on() {
    let mut before = Rig::<P27977>::started(Front::Blocking);
    before.send(parallax_lcd::command::DisplayMode::CursorAndBlink).unwrap();
    let sim = &before.sim;
    sim.take_bytes();
    Rig::<P27977>::with_buffer(sim, Front::Blocking, Backlog::NONE, Default::default())
        .resume()
        .unwrap();
    assert_eq!(
        (sim.take_bytes(), sim.status().cursor, sim.status().blink),
        (vec![0x16], false, false)
    );
}

#[test]
fn resume_allows_for_a_splash_screen_that_is_still_up() {
    use sparkfun_glcd::green::{Lcd, command::SetBacklight};
    let sim = LargeGreen::sim();
    sim.advance(Duration::from_secs(1));
    let mut lcd = Lcd::new(sim.port(), sim.delay(), LargeGreen::config(Backlog::NONE));
    lcd.resume().and_then(|()| lcd.clear()).unwrap();
    // These quick commands pile up behind the two clears.
    for level in 0..100 {
        lcd.send(SetBacklight::new(level).unwrap()).unwrap();
    }
    assert_eq!(sim.violations(), []);
}
