//! A long life: random commands, with random delays on the host.

use std::time::Duration;

use fastrand::Rng;
use serial_lcd_tests::hosts::HOSTS;
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::subjects::Subject;
use serial_lcd_tests::test_on;

fn soak<S: Subject>() {
    let mut rng = Rng::with_seed(12);
    for host in HOSTS {
        let mut rig = Rig::<S>::started_on_host(host);
        // About 100,000 in all. A polled operation takes the simulator far longer.
        for operation in 1..=if host.front == Front::Polled { 2000 } else { 5300 } / super::stride()
        {
            rig.step(rng.usize(..Rig::<S>::KINDS), &mut rng).unwrap();
            if rng.u8(..4) == 0 {
                rig.sim.advance(Duration::from_micros(1 << rng.u8(..20)));
            }
            if operation % 100 == 0 {
                super::assert_flushes_right(&mut rig, (host, operation));
                rig.sim.take_bytes();
            }
        }
    }
}

test_on!(soak: SgdA, Sgx120, Small, Large, Small2009, SmallGreen, LargeGreenTwoWay, P27979);
