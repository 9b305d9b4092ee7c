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

/// A runner that tries the same `cases` every time.
fn seeded(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })
}
