//! What planning costs on a 125 MHz RP2040, over the benchmark's scenes.

use embedded_graphics::prelude::*;
use serial_lcd_common::api::Backlog;
use serial_lcd_sim::Sim;
use serial_lcd_tests::scenes::{Scene, frames, pbm_rows};
use serial_lcd_tests::subjects::{Large, LargeGreen, SgdA, Sgx120, Small, SmallGreen, Subject};

use crate::chip;

/// The firmware numbers its fronts and its modules in these orders.
#[derive(Clone, Copy)]
enum Front {
    Blocking,
    Polled,
    Async,
}
const MODULES: [&str; 6] =
    ["sgd-a", "sgx120", "sparkfun-128x64", "sparkfun-160x128", "green-128x64", "green-160x128"];

fn play(scene: &Scene, front: Front, sim: &Sim) -> chip::Figures {
    let (size, input) = (sim.screen().size(), tempfile::NamedTempFile::new().unwrap());
    let module = MODULES.iter().position(|module| *module == scene.module).unwrap();
    std::fs::write(&input, [vec![module as u8, front as u8], pbm_rows(scene.name, size)].concat())
        .unwrap();
    let figures = chip::run("pico.mjs", "pico/pico-scenes", 60_000, Some(input.path()), sim);
    assert_eq!((figures["frames"], Some(sim.screen())), (8, frames(scene.name, size).pop()));
    figures
}

/// Prints the module's row of the table in `docs/performance.md`, and checks it against the promises there.
fn measure<S: Subject>(module: &str) {
    let (mut longest, mut logarithms, mut log_scene) = ([0; 2], Vec::new(), 0.0);
    for scene in Scene::all().iter().filter(|scene| scene.module == module) {
        let millis = play(scene, Front::Blocking, &S::sim())["later-frames-us"] as f64 / 7000.0;
        let ratio = millis / scene.millis(Backlog::NONE);
        logarithms.push(ratio.ln());
        if scene.name == "log" {
            log_scene = ratio;
        }
        for (longest, front) in longest.iter_mut().zip([Front::Polled, Front::Async]) {
            *longest = play(scene, front, &S::sim())["longest-poll-us"].max(*longest);
        }
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    let [log_scene, mean] = [log_scene, mean].map(|ratio| 100.0 * (ratio - 1.0));
    let [poll, turn] = longest.map(|micros| micros as f64 / 1000.0);
    println!("| {module} | {poll:.1} | {turn:.1} | {log_scene:.0}% | {mean:.0}% |");
    assert!(longest.iter().all(|micros| (1..=2000).contains(micros)), "{longest:?}");
    assert!(log_scene <= 10.0 && mean <= 10.0, "{log_scene}% and {mean}%");
}

macro_rules! measure {
    ($($test:ident: $subject:ty, $module:expr;)*) => {$(
        #[test]
        fn $test() {
            measure::<$subject>(MODULES[$module]);
        }
    )*};
}

measure! {
    sgd_a: SgdA, 0;
    sgx120: Sgx120, 1;
    sparkfun_128x64: Small, 2;
    sparkfun_160x128: Large, 3;
    green_128x64: SmallGreen, 4;
    green_160x128: LargeGreen, 5;
}
