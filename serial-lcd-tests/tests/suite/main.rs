//! One test program, so that the drivers are linked once.

mod adapters;
mod animation;
mod borrowed;
mod canvas;
mod drawing;
mod fronts;
mod hosts;
mod layout;
mod memory;
mod mixed;
mod orientation;
mod paged;
mod pin;
mod pixel_display;
mod planning;
mod recovery;
mod superloop;
mod text;

use proptest::test_runner::{Config, RngSeed, TestRunner};

/// A runner that tries the same `cases` every time, unless `SEED` in the environment picks others.
fn seeded(cases: u32) -> TestRunner {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    })
}
