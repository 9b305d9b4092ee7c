//! Habits that the drivers must be safe from with no setting.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_io::ErrorKind;
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, Driver, Error, Instant, Polled, ReadyPort};
use serial_lcd_sim::{Fault, Hal, Port, PortError};
use serial_lcd_tests::pictures::{Whole, picture, tiles};
use serial_lcd_tests::rig::{FRONTS, Front, Rig, Stop, clock};
use serial_lcd_tests::subjects::{SgdA, Small, Subject};
use serial_lcd_tests::test_on;
use sgd_a::command::{ReadRam, WriteRam};

fn a_line_that_is_off_by_35_per_mille_is_safe<S: Subject>() {
    for (error, front) in [-35, 35].into_iter().flat_map(|error| FRONTS.map(|front| (error, front)))
    {
        let mut hal = Hal::EMBASSY_RP_BUFFERED;
        hal.baud_error_per_mille = error;
        let (mut rig, mut rng) = (Rig::<S>::started_on(hal, front), Rng::with_seed(3));
        rig.every_command().unwrap();
        rig.init().unwrap();
        rig.print(&"0123456789".repeat(300)).unwrap();
        for _ in 0..if S::HAS_SLOTS { 0 } else { 6 } {
            rig.draw(&Whole(&picture(&mut rng, &rig.sim.screen())));
            rig.flush().unwrap();
        }
        assert_eq!(rig.sim.violations(), [], "{error} {front:?}");
    }
}

fn a_ready_port_is_safe_whatever_the_backlog<S: Subject>() {
    for backlog in [Backlog::DEFAULT, Backlog::NONE] {
        let (sim, mut rng) = (S::sim().with_hal(Hal::ESP_HAL), Rng::with_seed(5));
        let mut lcd = Driver::<S::Module, Polled<ReadyPort<Port>>>::new(
            ReadyPort(sim.port()),
            S::config(backlog),
        )
        .into_buffered();
        let mut init = lcd.start_init();
        while lcd.poll(&mut init, clock(&sim)).is_err() {
            sim.advance(Duration::from_millis(1));
        }
        for _ in 0..8 {
            let wanted = if S::HAS_SLOTS {
                tiles(&mut rng, lcd.size())
            } else {
                picture(&mut rng, &sim.screen())
            };
            let Ok(()) = lcd.draw_iter(wanted.pixels());
            let mut flush = lcd.start_flush();
            while lcd.poll(&mut flush, clock(&sim)).is_err() {
                sim.advance(Duration::from_micros(150));
            }
            assert_eq!((sim.screen(), sim.violations()), (wanted, vec![]));
            assert_eq!(sim.finished_at(), sim.now(), "the flush ended before the module");
        }
    }
}

fn a_16_bit_clock_never_ends_a_wait_early<S: Subject>() {
    let mut hal = Hal::AVR_HAL;
    hal.clock_bits = 16;
    let mut rig = Rig::<S>::on(&S::sim().with_hal(hal), Front::Polled);
    rig.init().unwrap();
    rig.every_command().unwrap();
    assert_eq!(rig.sim.violations(), []);
}

fn no_delay_is_longer_than_20_ms<S: Subject>() {
    for front in [Front::Blocking, Front::Async] {
        let mut rig = Rig::<S>::on(&S::sim(), front);
        rig.init().unwrap();
        rig.every_command().unwrap();
        assert_eq!(rig.sim.longest_delay(), Duration::from_millis(20));
    }
}

test_on!(all: a_line_that_is_off_by_35_per_mille_is_safe, a_ready_port_is_safe_whatever_the_backlog);
test_on!(all: a_16_bit_clock_never_ends_a_wait_early, no_delay_is_longer_than_20_ms);

#[test]
fn a_narrow_millisecond_clock_never_ends_a_wait_early() {
    for bits in [8, 16, 24] {
        let sim = Small::sim();
        let mut lcd = sparkfun_glcd::PolledLcd::new(sim.port(), Small::config(Backlog::NONE));
        let mut init = lcd.start_init_cold();
        // It wraps half a second into the start-up.
        let millis = || (sim.now().as_millis() as u32).wrapping_sub(500) % (1 << bits);
        while lcd.poll(&mut init, Instant::from_millis(millis())).is_err() {
            sim.advance(Duration::from_micros(700));
        }
        assert_eq!(sim.violations(), [], "{bits}");
    }
}

#[test]
fn stale_line_errors_are_discarded_up_to_a_bound() {
    let broken = Err(Stop::Error(Error::Port(PortError(ErrorKind::InvalidData))));
    for front in FRONTS {
        let mut rig = Rig::<SgdA>::started_on(Hal::RP2040_HAL, front);
        rig.send(WriteRam::new(0, 7).unwrap()).unwrap();
        for (errors, expected) in [(1, Ok(7)), (200, Ok(7)), (400, broken), (0, Ok(7))] {
            (0..errors).for_each(|_| rig.sim.inject(Fault::LineError { after: Duration::ZERO }));
            assert_eq!(rig.send(ReadRam::new(0).unwrap()), expected, "{errors}");
        }
        // One that comes with the answer may be the answer.
        rig.sim.inject(Fault::LineError { after: Duration::from_millis(2) });
        assert_eq!(rig.send(ReadRam::new(0).unwrap()), broken);

        let mut rig = Rig::<SgdA>::started_on(Hal::ATSAMD_HAL, front);
        rig.sim.inject(Fault::LineError { after: Duration::ZERO });
        assert_eq!(rig.send(ReadRam::new(0).unwrap()), broken);
        rig.sim.port().clear_line_error();
        assert_eq!(rig.send(ReadRam::new(0).unwrap()), Ok(0));
    }
}
