//! The guarantees of `docs/reliability.md`.

mod answers;
mod interruptions;
mod module_faults;
mod resets;
mod soak;

use serial_lcd_tests::rig::Rig;
use serial_lcd_tests::subjects::Subject;

/// Checks that the next flush gives the right picture, and that nothing was ever garbled.
#[track_caller]
fn assert_flushes_right<S: Subject>(rig: &mut Rig<S>, context: impl std::fmt::Debug) {
    let picture = rig.draw_tiles(&mut fastrand::Rng::with_seed(9));
    assert_eq!((rig.flush(), rig.sim.screen()), (Ok(()), picture), "{context:?}");
    assert_eq!(rig.sim.violations(), [], "{context:?}");
}
