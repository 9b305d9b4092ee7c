//! A superloop that leaves the starting and the flushing to `update`.

use std::time::Duration;

use serial_lcd_common::api::{Backlog, Error, Instant, TextBuffer};
use serial_lcd_sim::{Fault, PortError, Sim};
use serial_lcd_tests::rig::{Front, Stop, TextRig, clock};
use serial_lcd_tests::subjects::{
    LargeGreenTwoWay, SgdA, Sgx120, Small, SmallGreenTwoWay, Subject,
};
use serial_lcd_tests::test_on;

use crate::animation::settle;

fn new_rig<S: Subject>(sim: &Sim) -> TextRig<S> {
    TextRig::<S>::with_buffer(sim, Front::Polled, Backlog::DEFAULT, TextBuffer::new())
}

/// Calls `update` until the screen is up to date or there is an error.
fn update_to_the_end<S: Subject>(rig: &mut TextRig<S>) -> Result<(), Error<PortError>> {
    let sim = rig.sim.clone();
    while let Some(sleep) = rig.polled().update(|| clock(&sim))? {
        sim.advance(Duration::from_micros(sleep.0.max(1).into()));
    }
    Ok(())
}

#[test]
fn a_command_before_the_first_update_leaves_the_stored_rate_alone() {
    use sparkfun_glcd::{Baud, PolledLcd, command::StoreBacklight};
    let sim = Small::sim().with_baud(9600);
    let mut lcd =
        PolledLcd::new(sim.port(), Small::config(Backlog::DEFAULT).with_baud(Baud::B9600));
    let mut dim = lcd.start_send(StoreBacklight::new(40).unwrap()).unwrap();
    while lcd.poll(&mut dim, Instant::from_micros(sim.micros())).is_err() {
        sim.advance(Duration::from_millis(1));
    }
    assert_eq!((sim.status().baud, sim.status().backlight, sim.violations()), (9600, 40, vec![]));
}

fn no_byte_of_a_new_driver_lands_in_the_power_up<S: Subject>() {
    let mut rig = new_rig::<S>(&S::sim());
    rig.retype("first");
    rig.flush().unwrap();
    assert_eq!((rig.sim.text()[0].as_str(), rig.sim.violations()), ("first", vec![]));
}

test_on!(all: no_byte_of_a_new_driver_lands_in_the_power_up);

#[test]
fn a_mode_that_was_set_before_the_first_update_stays() {
    use sgx120::command::{Font, SetFont};
    let mut rig = new_rig::<Sgx120>(&Sgx120::sim());
    rig.send(SetFont(Font::Large)).unwrap();
    rig.retype("0123456789AB");
    settle(&mut rig);
    assert_eq!(rig.sim.text(), ["0 1 2 3 4 5 6 7 8 9", "", "A B", ""]);
}

#[test]
fn update_repeats_a_restore_that_timed_out_and_keeps_the_modes() {
    for is_update_first in [false, true] {
        let mut rig = TextRig::<SgdA>::with_text(Front::Polled, false);
        rig.send(sgd_a::command::SetContrast::new(70).unwrap()).unwrap();
        rig.retype("21.5");
        rig.sim.power_cycle();
        rig.sim.inject(Fault::Lose { after: 0, count: usize::MAX });
        if is_update_first {
            drop(rig.polled().start_restore());
        } else {
            assert_eq!(rig.restore(), Err(Stop::Error(Error::Timeout)));
        }
        assert_eq!(update_to_the_end(&mut rig), Err(Error::Timeout));
        rig.sim.heal();
        assert_eq!(update_to_the_end(&mut rig), Ok(()));
        assert_eq!((rig.sim.text()[0].as_str(), rig.sim.status().contrast), ("21.5", Some(70)));
    }
}

#[test]
fn update_repeats_a_resume_that_timed_out_and_keeps_the_screen() {
    let mut before = TextRig::<SgdA>::with_text(Front::Blocking, false);
    before.retype("T 21\nfan");
    before.flushed();
    let mut rig = new_rig::<SgdA>(&before.sim);
    rig.sim.inject(Fault::Lose { after: 0, count: usize::MAX });
    assert_eq!(rig.resume(), Err(Stop::Error(Error::Timeout)));
    rig.sim.heal();
    rig.type_text("t");
    settle(&mut rig);
    assert_eq!(rig.sim.text()[..2], ["t 21", "fan"]);
}

#[test]
fn update_never_gets_past_the_wrong_panel() {
    let mut rig = new_rig::<SmallGreenTwoWay>(&LargeGreenTwoWay::sim());
    rig.retype("never shown");
    assert_eq!(rig.init(), Err(Stop::Error(Error::WrongPanel)));
    for _ in 0..3 {
        assert_eq!(update_to_the_end(&mut rig), Err(Error::WrongPanel));
    }
    assert_eq!(rig.sim.text().concat(), "");
}
