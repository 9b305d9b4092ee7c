//! A superloop that draws while the screen is being updated.

use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, Error, TextBuffer};
use serial_lcd_common::kit::{Buffer, GraphicModule};
use serial_lcd_sim::{Fault, Hal, Quirk, Screen};
use serial_lcd_tests::pictures::Whole;
use serial_lcd_tests::rig::{Front, Rig, TextRig, clock};
use serial_lcd_tests::scenes::frames;
use serial_lcd_tests::subjects::{Small, Subject};
use serial_lcd_tests::test_on;

const REDRAW: Duration = Duration::from_millis(10);

/// Calls `update` whenever it asks to be called, until `time` has passed or the screen is up to date.
/// Returns the number of calls.
pub fn update_for<S: Subject, B: Buffer<S::Module>>(rig: &mut Rig<S, B>, time: Duration) -> usize {
    let (sim, mut calls) = (rig.sim.clone(), 0);
    let end = sim.now() + time;
    while sim.now() < end {
        calls += 1;
        let Some(sleep) = rig.polled().update(|| clock(&sim)).unwrap() else { break };
        sim.advance(Duration::from_micros(sleep.0.max(1).into()).min(end - sim.now()));
    }
    calls
}

pub fn settle<S: Subject, B: Buffer<S::Module>>(rig: &mut Rig<S, B>) -> usize {
    update_for(rig, Duration::from_secs(60))
}

fn noise(rng: &mut Rng, area: Rectangle) -> Vec<Pixel<BinaryColor>> {
    area.points().map(|at| Pixel(at, rng.bool().into())).collect()
}

/// How long a blocking flush takes to change one noise in `areas` into another.
fn pass_time<S: Subject>(rng: &mut Rng, areas: [Rectangle; 2]) -> Duration {
    let mut rig = Rig::<S>::started(Front::Blocking);
    // With this much that stays, the flush does not clear first. Nor does one that the drawing keeps going.
    noise(rng, Rectangle::new(Point::new(0, 32), Size::new(100, 96)))
        .iter()
        .for_each(|pixel| rig.draw(pixel));
    rig.flush().unwrap();
    let mut flush = || {
        areas.iter().for_each(|area| noise(rng, *area).iter().for_each(|pixel| rig.draw(pixel)));
        let start = rig.sim.now();
        rig.flush().unwrap();
        rig.sim.now() - start
    };
    flush().max(flush())
}

/// An icon is drawn once, in the middle of a pass, while another area changes every 10 ms.
fn what_stays_in_the_buffer_is_shown_within_two_passes<S: Subject<Module: GraphicModule>>() {
    let (mut rng, size) = (Rng::with_seed(14), S::sim().screen().size());
    let last = Point::zero() + size - Size::new(8, 8);
    let (digits, rows) = (Size::new(24, 8), Size::new(size.width, 16));
    for (changing, icon) in [
        (Rectangle::new(Point::zero(), digits), Point::new(4, 20)),
        (Rectangle::new(Point::zero(), rows), last),
        (Rectangle::new(Point::new(0, 16), rows), Point::zero()),
    ] {
        let icon = Rectangle::new(icon, Size::new(8, 8));
        // A pass over noise that keeps changing takes longer, as parts of its strokes are out of date at once.
        let two_passes = pass_time::<S>(&mut rng, [changing, icon]).mul_f64(2.6) + 2 * REDRAW;
        for restarts in [false, true] {
            let mut rig = Rig::<S>::started(Front::Polled);
            let mut animate = |rig: &mut Rig<S>| {
                noise(&mut rng, changing).iter().for_each(|pixel| rig.draw(pixel));
                if restarts {
                    drop(rig.polled().start_flush());
                }
                let end = rig.sim.now() + REDRAW;
                update_for(rig, REDRAW);
                rig.sim.advance(end - rig.sim.now());
            };
            (0..3).for_each(|_| animate(&mut rig));
            let pixels = noise(&mut Rng::with_seed(1), icon);
            pixels.iter().for_each(|pixel| rig.draw(pixel));
            let deadline = rig.sim.now() + two_passes;
            while !pixels
                .iter()
                .all(|Pixel(at, color)| rig.sim.screen().is_on(*at) == color.is_on())
            {
                assert!(rig.sim.now() < deadline, "{changing:?}, restarts: {restarts}");
                animate(&mut rig);
            }
            assert_eq!(rig.sim.violations(), []);
        }
    }
}

test_on!(graphic: what_stays_in_the_buffer_is_shown_within_two_passes);

fn a_row_of_text_is_shown_however_often_the_row_above_changes<S: Subject>() {
    let (mut rig, mut rng) = (TextRig::<S>::with_text(Front::Polled, false), Rng::with_seed(14));
    let deadline = rig.sim.now()
        + Duration::from_millis(if S::QUIRK == Some(Quirk::Firmware2009) { 1200 } else { 200 });
    while rig.sim.text()[1] != "steady" {
        assert!(rig.sim.now() < deadline);
        rig.retype(&format!("{}\nsteady", rng.u64(10_u64.pow(12)..10_u64.pow(13))));
        drop(rig.polled().start_flush());
        update_for(&mut rig, Duration::from_millis(2));
    }
}

fn update_starts_the_module_and_follows_the_buffer<S: Subject>() {
    let sim = S::sim().with_hal(Hal::RP2040_HAL);
    let mut rig =
        TextRig::<S>::with_buffer(&sim, Front::Polled, Backlog::DEFAULT, TextBuffer::new());
    for text in ["21.5", "21.6", "9"] {
        rig.retype(text);
        settle(&mut rig);
        assert_eq!(sim.text()[0], text);
        sim.take_bytes();
        assert_eq!(
            (settle(&mut rig), sim.take_bytes(), rig.polled().next_poll()),
            (1, vec![], None)
        );
    }
    rig.retype("after an error");
    sim.inject(Fault::WriteError { after: 0, kind: embedded_io::ErrorKind::Other });
    assert!(matches!(rig.polled().update(|| clock(&sim)), Err(Error::Port(_))));
    sim.heal();
    settle(&mut rig);
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("after an error", vec![]));
}

test_on!(all: a_row_of_text_is_shown_however_often_the_row_above_changes, update_starts_the_module_and_follows_the_buffer);

fn scene<S: Subject>(name: &str) -> Screen {
    frames(name, S::sim().screen().size()).remove(0)
}

fn sleeping_until_the_next_poll_costs_little_time<S: Subject<Module: GraphicModule>>() {
    let picture = scene::<S>("log");
    let [blocking, polled] = [Front::Blocking, Front::Polled].map(|front| {
        let mut rig = Rig::<S>::started_on(Hal::RP2040_HAL, front);
        rig.draw(&Whole(&picture));
        let start = rig.sim.now();
        if front == Front::Polled {
            assert!(settle(&mut rig) < rig.sim.take_bytes().len());
        } else {
            rig.flush().unwrap();
        }
        assert_eq!((&rig.sim.screen(), rig.sim.violations()), (&picture, vec![]));
        rig.sim.now() - start
    });
    assert!(polled <= blocking.mul_f64(1.1), "{polled:?} against {blocking:?}");
}

test_on!(graphic: sleeping_until_the_next_poll_costs_little_time);

#[test]
fn a_wait_takes_one_poll() {
    let mut rig = Rig::<Small>::started_on(Hal::RP2040_HAL, Front::Polled);
    let sim = rig.sim.clone();
    // Each of these ten lines is followed by a wait.
    for row in 0..10 {
        Rectangle::new(Point::new(0, row * 4), Size::new(20, 1))
            .points()
            .for_each(|at| rig.draw(&Pixel(at, BinaryColor::On)));
    }
    let mut polls = 0;
    while let Some(sleep) = rig.polled().update(|| clock(&sim)).unwrap() {
        if sleep.0 > 0 {
            polls += 1;
            sim.advance(REDRAW);
        }
    }
    assert_eq!((sim.take_bytes().len(), polls), (70, 10));
}
