//! Random programs that mix every feature, with failures between their calls, checked against a model.
//!
//! To add a feature, give it a variant in `calls`, a weight in `strategy`, its effect in `model` and its call in `driver`.

mod calls;
mod driver;
mod facts;
mod model;
mod run;
mod strategy;
mod tables;
mod watch;

use std::collections::BTreeSet;

use proptest::test_runner::{Config, TestCaseError, TestError, TestRunner};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

use self::driver::Typed;
use self::facts::Facts;
use self::watch::Watch;

fn any_program_shows_what_the_manual_says<S: Subject<Module: Typed>>() {
    Watch::over(run_programs::<S>).unwrap_or_else(|log| panic!("{log}"));
}

fn run_programs<S: Subject<Module: Typed>>(watch: &Watch) {
    let cases = if std::env::var_os("FULL_SWEEPS").is_some() { 2000 } else { 300 };
    let config = Config { max_shrink_iters: 2000, ..crate::seeded(cases).config().clone() };
    let facts = Facts::of::<S>();
    let result = TestRunner::new(config).run(&strategy::program(&facts), |program| {
        run::run(&program, &facts, S::sim(), driver::connect::<S>, watch)
            .map_err(TestCaseError::fail)
    });
    match result {
        Ok(()) => {}
        Err(TestError::Fail(calls, program)) => {
            panic!("{:?} front, DMA {}:\n{calls}\n\n{program:?}", program.front, program.dma)
        }
        Err(error) => panic!("{error}"),
    }
}

test_on!(any_program_shows_what_the_manual_says:
    SgdA, SgdAWriteOnly, SgdAFlipped, SgdADurationLast, Sgx120, Small, Large, Small2009, Large2009,
    SmallGreen, LargeGreen, LargeGreenScrolling, SmallGreenTwoWay, LargeGreenTwoWay, P27976, P27977, P27979
);

#[test]
fn the_programs_have_every_command() {
    let built = [include_str!("driver/commands.rs"), include_str!("driver/boxed.rs")].concat();
    let lists = [
        include_str!("../../../../sgd-a/src/command/mod.rs"),
        include_str!("../../../../sgx120/src/command/mod.rs"),
        include_str!("../../../../sparkfun-glcd/src/command/mod.rs"),
        include_str!("../../../../sparkfun-glcd/src/green/command/mod.rs"),
        include_str!("../../../../parallax-lcd/src/command/mod.rs"),
    ];
    let names = |code: &str| {
        let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        let words = lines.flat_map(|line| line.split(|letter: char| !letter.is_alphanumeric()));
        BTreeSet::from_iter(
            words.filter(|word| word.starts_with(char::is_uppercase)).map(String::from),
        )
    };
    // `at` makes the first of these. The rest are the parts of the SGD-A's aliases for its memories.
    let unnamed = ["DrawSprite", "Memory", "ReadByte", "ReadSlice", "WriteSlice"];
    assert_eq!(Vec::from_iter(&names(&lists.concat()) - &names(&built)), unnamed);
}
