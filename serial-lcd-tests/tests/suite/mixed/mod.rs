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

use proptest::test_runner::{Config, TestCaseError, TestError, TestRunner};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

use self::driver::Typed;
use self::facts::Facts;

fn any_program_shows_what_the_manual_says<S: Subject<Module: Typed>>() {
    let cases = if std::env::var_os("FULL_SWEEPS").is_some() { 2000 } else { 300 };
    let config = Config { max_shrink_iters: 2000, ..crate::seeded(cases).config().clone() };
    let facts = Facts::of::<S>();
    let result = TestRunner::new(config).run(&strategy::program(&facts), |program| {
        run::run(&program, &facts, S::sim(), driver::connect::<S>).map_err(TestCaseError::fail)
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
