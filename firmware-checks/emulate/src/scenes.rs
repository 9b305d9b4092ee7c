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

/// How much longer frames took than blocking ones do in the simulator: on the log scene, and as a geometric mean.
fn percent_slower(scenes: &[Scene], runs: &[chip::Figures]) -> [f64; 2] {
    let ratio = |(scene, figures): (&Scene, &chip::Figures)| {
        figures["later-frames-us"] as f64 / 7000.0 / scene.millis(Backlog::NONE)
    };
    let ratios: Vec<_> = scenes.iter().zip(runs).map(ratio).collect();
    let log_scene = ratios[scenes.iter().position(|scene| scene.name == "log").unwrap()];
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    [log_scene, mean].map(|ratio| 100.0 * (ratio - 1.0))
}

/// Prints the module's row of the table in `docs/performance.md`, and checks it against the promises there.
fn measure<S: Subject>(module: &str) {
    let scenes: Vec<_> = Scene::all().into_iter().filter(|scene| scene.module == module).collect();
    let [blocking, polled, asynch] = [Front::Blocking, Front::Polled, Front::Async]
        .map(|front| scenes.iter().map(|scene| play(scene, front, &S::sim())).collect::<Vec<_>>());
    let longest = [&polled, &asynch]
        .map(|runs| runs.iter().map(|figures| figures["longest-poll-us"]).max().unwrap());
    let excess = [&blocking, &polled].map(|runs| percent_slower(&scenes, runs));
    let millis = longest.map(|micros| format!(" {:.1} |", micros as f64 / 1000.0));
    let percents = excess.map(|[log_scene, mean]| format!(" {log_scene:.1}% | {mean:.1}% |"));
    println!("| {module} |{}{}", millis.concat(), percents.concat());
    assert!(longest.iter().all(|micros| (1..=2000).contains(micros)), "{longest:?}");
    // The polled front times its bytes for a line that is 3.5% slow, which comes on top of the processor's time.
    let limits = [10.0, 10.0, 10.0, 14.0];
    assert!(
        excess.as_flattened().iter().zip(limits).all(|(percent, limit)| *percent < limit),
        "{excess:?}"
    );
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
