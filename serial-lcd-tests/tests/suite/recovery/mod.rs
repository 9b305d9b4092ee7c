//! The guarantees of `docs/reliability.md`.

mod cut_commands;
mod dma;
mod interruptions;
mod module_faults;
mod resets;
mod soak;
mod starts;

use embedded_io::ErrorKind;
use serial_lcd_sim::{Cause, Fault, Sim};
use serial_lcd_tests::rig::Rig;
use serial_lcd_tests::subjects::Subject;

/// The longest sweeps take every third point, unless `FULL_SWEEPS` is set as it is in CI.
fn stride() -> usize {
    if std::env::var_os("FULL_SWEEPS").is_some() { 1 } else { 3 }
}

/// A write that fails once `after` more bytes have been written.
const fn failure(after: usize) -> Fault {
    Fault::WriteError { after, kind: ErrorKind::Other }
}

/// Checks that the next flush gives the right picture, and that nothing was ever garbled.
#[track_caller]
pub fn assert_flushes_right<S: Subject>(rig: &mut Rig<S>, context: impl std::fmt::Debug) {
    let picture = rig.draw_tiles(&mut fastrand::Rng::with_seed(9));
    assert_eq!((rig.flush(), rig.sim.screen()), (Ok(()), picture), "{context:?}");
    assert_eq!(rig.sim.violations(), [], "{context:?}");
}

/// Filler may be out of range as the rest of the command that was cut. Checks that nothing else went wrong.
#[track_caller]
pub fn assert_only_filler_was_odd(sim: &Sim, context: impl std::fmt::Debug) {
    let mut violations = sim.take_violations();
    violations.retain(|violation| {
        !matches!(
            (violation.cause, violation.byte),
            (Cause::Undocumented(_), b'X' | b'_' | b'|' | 0x7F)
                | (Cause::Undocumented(_) | Cause::FirmwareFault(_), 0x0E | 0x80)
        )
    });
    assert_eq!((violations, sim.status().hung), (vec![], false), "{context:?}");
}
