//! The SGD-A is absent, slow or noisy.

use std::time::Duration;

use fastrand::Rng;
use serial_lcd_sim::Fault;
use serial_lcd_tests::rig::{FRONTS, Front, Rig, Stop};
use serial_lcd_tests::subjects::{SgdA, Subject};
use sgd_a::Error;
use sgd_a::command::{Ping, ReadRam, Sleep, WriteRamSlice};

const TIMEOUT: Stop = Stop::Error(Error::Timeout);
const ABSENT: Fault = Fault::Lose { after: 0, count: usize::MAX };
/// Ping's own answer is among them.
const VALUES: [u8; 4] = [88, 1, 2, 3];

fn filled(front: Front) -> Rig<SgdA> {
    let mut rig = Rig::started(front);
    rig.send(WriteRamSlice::new(0, &VALUES).unwrap()).unwrap();
    rig.flush().unwrap();
    rig
}

fn millis_of<T>(rig: &mut Rig<SgdA>, call: impl FnOnce(&mut Rig<SgdA>) -> T) -> (T, u128) {
    let start = rig.sim.now();
    (call(rig), (rig.sim.now() - start).as_millis())
}

#[test]
fn an_absent_module_times_out_within_the_stated_times() {
    let rig = &mut filled(Front::Blocking);
    rig.sim.inject(ABSENT);
    assert!(matches!(millis_of(rig, |rig| rig.send(ReadRam::new(0)?)), (Err(TIMEOUT), 44..=55)));
    assert!(matches!(millis_of(rig, |rig| rig.send(Ping)), (Err(TIMEOUT), ..=400)));
    assert!(matches!(millis_of(rig, Rig::init_cold), (Err(TIMEOUT), ..=650)));
    assert!(matches!(millis_of(rig, Rig::init), (Err(TIMEOUT), ..=9000)));
    rig.sim.heal();
    assert_eq!(rig.send(ReadRam::new(1).unwrap()), Ok(1));
}

#[test]
fn waking_takes_up_to_eight_pings() {
    for (front, lost) in FRONTS.into_iter().flat_map(|front| (0..9).map(move |lost| (front, lost)))
    {
        let mut rig = filled(front);
        rig.send(Sleep).unwrap();
        // The first that arrives only wakes it.
        rig.sim.inject(Fault::Lose { after: 0, count: lost });
        assert_eq!(rig.print("a"), if lost < 7 { Ok(()) } else { Err(TIMEOUT) });
        rig.print("b").unwrap();
        assert_eq!(
            (rig.sim.text()[0].as_str(), rig.sim.violations()),
            (if lost < 7 { "ab" } else { "b" }, vec![])
        );
    }
}

#[test]
fn stale_bytes_are_discarded_and_noise_is_reported() {
    for front in FRONTS {
        let mut rig = filled(front);
        (0..50).for_each(|_| rig.sim.inject(Fault::Noise { after: Duration::ZERO, byte: 99 }));
        assert_eq!(rig.send(ReadRam::new(1).unwrap()), Ok(1));
        rig.sim.inject(Fault::Noise { after: Duration::from_millis(1), byte: 99 });
        assert_eq!(rig.send(ReadRam::new(2).unwrap()), Err(Stop::Error(Error::Noise)));
        assert_eq!(rig.send(ReadRam::new(3).unwrap()), Ok(3));
        (0..1000).for_each(|_| rig.sim.inject(Fault::Noise { after: Duration::ZERO, byte: 99 }));
        assert_eq!(rig.send(ReadRam::new(3).unwrap()), Err(Stop::Error(Error::Noise)));
    }
}

#[test]
fn the_end_of_the_input_is_an_error() {
    for front in [Front::Blocking, Front::Async] {
        let mut rig = filled(front);
        rig.sim.inject(Fault::EndOfFile);
        assert_eq!(rig.send(Ping), Err(Stop::Error(Error::EndOfFile)));
    }
}

/// Answers are late by up to `late_answer`, bytes are lost, reads are abandoned, and the module sleeps.
#[test]
fn a_late_answer_is_never_returned_as_data() {
    let (mut rng, mut values, mut failures) = (Rng::with_seed(10), 0, 0);
    for front in FRONTS {
        let rig = &mut filled(front);
        for _ in 0..3000 {
            rig.sim.heal();
            match rng.u8(..8) {
                0 | 1 => rig.sim.inject(Fault::SlowAnswers(Duration::from_millis(rng.u64(..250)))),
                2 => rig.sim.inject(Fault::SlowAnswers(Duration::from_millis(rng.u64(30..60)))),
                3 => drop(rig.send(Sleep)),
                4 => drop(rig.send(Ping)),
                5 => rig.patience = Some(rng.usize(..20)),
                _ => rig.sim.advance(Duration::from_millis(rng.u64(..200))),
            }
            let address = rng.u8(..4);
            let (result, millis) = millis_of(rig, |rig| rig.send(ReadRam::new(address)?));
            match result {
                Ok(value) => {
                    assert_eq!(value, VALUES[usize::from(address)]);
                    values += 1;
                }
                Err(_) => failures += 1,
            }
            assert!(millis <= 1200 || front == Front::Polled, "{millis}");
            rig.patience = None;
        }
        assert_eq!(rig.sim.violations(), []);
    }
    assert!(values > 1000 && failures > 1000, "{values} {failures}");
}

#[test]
fn init_drains_the_answers_to_its_own_pings() {
    let sim = SgdA::sim();
    sim.finish();
    sgd_a::embedded_io::Write::write_all(&mut sim.port(), b"E\x01\x07B\x50").unwrap();
    sim.inject(Fault::SlowAnswers(Duration::from_millis(16)));
    let mut rig = Rig::<SgdA>::on(&sim, Front::Blocking);
    rig.init().unwrap();
    assert_eq!(rig.send(ReadRam::new(1).unwrap()), Ok(7));
}
