//! Runs the Pico and Uno firmware against the simulator. `examples/check` builds it first.
#![cfg(test)]

mod chip;
#[path = "../../../examples/pico-embassy/src/picture.rs"]
mod embassy_picture;
mod everyday;
#[path = "../../../examples/uno/src/bin/paged/picture.rs"]
mod paged_picture;
#[path = "../../../examples/pico/src/bin/sparkfun/picture.rs"]
mod pico_picture;
mod scenes;
mod tools;
mod uno;
#[path = "../../../examples/uno/src/bin/sparkfun/picture.rs"]
mod uno_picture;

use embedded_graphics::prelude::*;
use serial_lcd_sim::{Model, Screen, Sim};

fn pico(program: &str, millis: u32, sim: &Sim) -> chip::Figures {
    let figures = chip::run("pico.mjs", &format!("pico/{program}"), millis, None, sim);
    assert_eq!(figures["tx-inverted"] == 1, program == "sgx120");
    figures
}

fn blank() -> Screen {
    Screen::new(Size::new(128, 64))
}

#[test]
fn pico_sgd_a_counts_boots_sleeps_and_wakes() {
    let sim = Sim::new(Model::SgdA);
    for restarts in ["restarts: 0", "restarts: 1"] {
        pico("sgd-a", 3300, &sim);
        assert_eq!(sim.text(), [restarts, "awake again", "", "", "", ""]);
        assert!(sim.take_bytes().windows(3).any(|bytes| bytes == b"ZXX"));
    }
}

#[test]
fn pico_sgx120() {
    let sim = Sim::new(Model::Sgx120);
    pico("sgx120", 2700, &sim);
    assert_eq!(sim.text(), ["P i c o", "", "", "9600 baud, inverted"]);
    assert!((0..120).all(|x| sim.screen().is_on(Point::new(x, 19))));
    assert_eq!(sim.status().backlight, 100);
}

#[test]
fn pico_sparkfun() {
    let (sim, mut expected) = (Sim::new(Model::Sparkfun128x64), blank());
    pico("sparkfun", 4500, &sim);
    let Ok(()) = pico_picture::draw(pico_picture::LAST_FRAME, &mut expected);
    assert_eq!(sim.screen(), expected);
}

#[test]
fn pico_parallax() {
    let sim = Sim::new(Model::Parallax27977);
    pico("parallax", 1400, &sim);
    let status = sim.status();
    assert_eq!(sim.text(), ["Tea timer", "0.0 s ▒"]);
    assert_eq!(
        (status.glyphs[7], status.backlight, status.tones[0].hertz),
        ([4, 14, 14, 14, 31, 0, 4, 0], 100, 880.0)
    );
}

#[test]
fn pico_embassy_animates_while_the_other_task_keeps_time() {
    let (sim, mut expected) = (Sim::new(Model::Sparkfun128x64), blank());
    let figures = pico("pico-embassy", 6000, &sim);
    let Ok(()) = embassy_picture::draw(embassy_picture::LAST_FRAME, &mut expected);
    assert_eq!(sim.screen(), expected);
    assert!((100..130).contains(&figures["longest-blink-ms"]), "{figures:?}");
}

#[test]
fn pico_superloop_blinks_on_time_and_sleeps() {
    let (sim, mut expected) = (Sim::new(Model::Sparkfun128x64), blank());
    let figures = pico("superloop", 5000, &sim);
    let Ok(()) = pico_picture::draw(pico_picture::LAST_FRAME, &mut expected);
    assert_eq!(sim.screen(), expected);
    assert!((100..=102).contains(&figures["longest-blink-ms"]), "{figures:?}");
    assert!(figures["asleep-percent"] >= 90, "{figures:?}");
}
