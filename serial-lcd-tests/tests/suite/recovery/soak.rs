//! A long life: random commands, with random delays on the host.

use std::time::Duration;

use fastrand::Rng;
use serial_lcd_sim::Hal;
use serial_lcd_tests::rig::{FRONTS, Front, Rig};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

fn soak<S: Subject>() {
    let mut rng = Rng::with_seed(12);
    for (front, hal) in
        FRONTS.into_iter().zip([Hal::RP2040_HAL, Hal::EMBASSY_RP_BUFFERED, Hal::AVR_HAL])
    {
        let mut rig = Rig::<S>::started_on(hal, front);
        // 100,000 in all. A polled operation takes the simulator far longer.
        for operation in 1..=if front == Front::Polled { 10_000 } else { 45_000 } {
            rig.step(rng.usize(..Rig::<S>::KINDS), &mut rng).unwrap();
            if rng.u8(..4) == 0 {
                rig.sim.advance(Duration::from_micros(1 << rng.u8(..20)));
            }
            if operation % 100 == 0 {
                super::assert_flushes_right(&mut rig, (front, operation));
                rig.sim.take_bytes();
            }
        }
    }
}

test_on!(soak: SgdA, Sgx120, Small, Large, Small2009, P27979);
