//! How fast a flush is, in the simulator's exact virtual time.

use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use fastrand::Rng;
use serial_lcd_common::api::Backlog;
use serial_lcd_sim::{Model, Screen};
use serial_lcd_tests::pictures::{Whole, picture};
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::scenes::{self, Scene, mean_ratio};
use serial_lcd_tests::subjects::{Large, SgdA, Subject};
use serial_lcd_tests::{dashboard_scene, test_on, text_scenes};

#[test]
fn every_budget_is_met() {
    assert_eq!(Scene::all().len(), 42);
    for scene in Scene::all() {
        // The budgets are given to a tenth of a millisecond, and for a line with no baud error.
        let millis = (scene.millis(Backlog::NONE) * 10.0).round() / 10.0;
        assert!(millis <= scene.budget * 1.02, "{millis} ms for {scene:?}");
    }
}

#[test]
fn the_documented_times_are_todays() {
    let tables = [text_scenes::table(), dashboard_scene::table(), scenes::table()];
    let page = include_str!("../../../docs/performance.md");
    assert!(tables.iter().all(|table| page.contains(table)), "\n{}", tables.join("\n"));
}

#[test]
fn both_sparkfun_panels_are_a_tenth_under_budget() {
    assert!(mean_ratio("sparkfun-128x64", Backlog::NONE) <= 0.9);
    assert!(mean_ratio("sparkfun-160x128", Backlog::NONE) <= 0.9);
}

fn show<S: Subject>(rig: &mut Rig<S>, picture: &Screen) -> Duration {
    rig.draw(&Whole(picture));
    let start = rig.sim.now();
    rig.flush().unwrap();
    assert_eq!((&rig.sim.screen(), rig.sim.violations()), (picture, vec![]));
    rig.sim.finished_at() - start
}

/// With no diffing: bitmap data, or a clear and a pixel command for each pixel.
fn plain_redraw<S: Subject>(picture: &Screen) -> Duration {
    let pixels = |bytes: f64, clear: f64, pixel: f64| {
        let each = bytes * 86.82 + (pixel * 1.1 - 166.0).max(0.0);
        clear * 1.1 + 800.0 + each * picture.lit().count() as f64
    };
    Duration::from_secs_f64(
        match S::MODEL {
            Model::SgdA => 556_251.0,
            Model::Sgx120 => 533_126.0,
            Model::Sparkfun128x64 if S::IS_GREEN => 91_600.0,
            Model::Sparkfun160x128 if S::IS_GREEN => 224_300.0,
            Model::Sparkfun128x64 if S::QUIRK.is_none() => pixels(5.0, 21_400.0, 164.0),
            Model::Sparkfun128x64 => pixels(8.0, 41_800.0 * 1.13, 458.0),
            _ if S::QUIRK.is_none() => pixels(5.0, 56_600.0, 56.0),
            _ => pixels(8.0, 73_000.0 * 1.13, 93.0 * 1.13),
        } / 1e6,
    )
}

fn no_frame_costs_much_more_than_a_whole_redraw<S: Subject>() {
    let mut rng = Rng::with_seed(4);
    let mut previous = S::sim().screen();
    for _ in 0..60 {
        let next = picture(&mut rng, &previous);
        let [mut mending, mut redrawing] = [(); 2].map(|()| Rig::<S>::started(Front::Blocking));
        show(&mut mending, &previous);
        show(&mut redrawing, &previous);
        // Text, even none, makes the driver forget what is shown.
        redrawing.print("").unwrap();
        let (time, redraw) = (show(&mut mending, &next), show(&mut redrawing, &next));
        // The choice between patching and redrawing rests on estimates.
        assert!(time <= redraw.mul_f64(1.2), "{time:?} against {redraw:?}{previous:?}{next:?}");
        assert!(
            time <= plain_redraw::<S>(&next).mul_f64(1.05),
            "{time:?} against {:?}{previous:?}{next:?}",
            plain_redraw::<S>(&next)
        );
        assert_eq!(mending.flushed(), []);
        previous = next;
    }
}

#[test]
fn every_scene_is_exact_on_the_2009_firmware() {
    fn play<S: Subject>() {
        let mut rig = Rig::<S>::started(Front::Blocking);
        for scene in Scene::all().iter().filter(|scene| scene.module == "sgd-a") {
            for frame in scenes::frames(scene.name, rig.sim.screen().size()) {
                show(&mut rig, &frame);
            }
        }
    }
    play::<serial_lcd_tests::subjects::Small2009>();
    play::<serial_lcd_tests::subjects::Large2009>();
}

test_on!(graphic: no_frame_costs_much_more_than_a_whole_redraw);

fn line(from: (i32, i32), to: (i32, i32)) -> impl Drawable<Color = BinaryColor> {
    Line::new(from.into(), to.into()).into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
}

#[test]
fn the_sgd_a_draws_a_long_rule_as_a_line_and_a_short_one_as_a_bitmap() {
    let mut rig = Rig::<SgdA>::started(Front::Blocking);
    rig.draw(&line((2, 9), (83, 9)));
    assert_eq!(rig.flushed(), b"P\x02\x09L\x53\x09");
    rig.draw(&line((2, 10), (4, 10)));
    assert_eq!(rig.flushed(), b"P\x02\x08B\x03\x06\x06\x06");
}

#[test]
fn the_sgd_a_starts_from_its_pointer_when_that_beats_a_locate() {
    let mut rig = Rig::<SgdA>::started(Front::Blocking);
    rig.draw(&line((2, 0), (3, 0)));
    assert_eq!(rig.flushed(), b"B\x04\0\0\x01\x01");
}

#[test]
fn the_sparkfun_draws_a_long_slope_as_one_line() {
    let mut rig = Rig::<Large>::started(Front::Blocking);
    rig.draw(&line((0, 100), (120, 60)));
    assert_eq!(rig.flushed(), [0x7C, 0x0C, 0, 100, 120, 60, 1]);
    let ends = [60, 61].map(|y| rig.buffer().is_on(sparkfun_glcd::Position::new(120, y).unwrap()));
    assert_eq!(ends, [true, false]);
}
