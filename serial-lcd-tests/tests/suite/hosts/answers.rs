//! Questions, on hosts that hold one received byte and on hosts whose waits are coarse.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_io::Write;
use serial_lcd_common::api::{Backlog, Blocking, Driver, Error, Instant, Micros};
use serial_lcd_sim::{Fault, Hal, PortError, Sim};
use serial_lcd_tests::hosts::{HOSTS, Options};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, Stop, clock};
use serial_lcd_tests::subjects::{LargeGreenTwoWay, SgdA, SmallGreenTwoWay, Subject};
use sparkfun_glcd::green::command::{Ping, ReadVersion, Version};
use sparkfun_glcd::{Baud, green};

const VERSION: Version = Version { major: 1, minor: 38 };

#[test]
fn greens_questions_work_on_a_receiver_of_one_byte() {
    for front in FRONTS {
        for (backlog, error, lateness) in [
            (Backlog::NONE, 0, 0),
            (Backlog::DEFAULT, -35, 0),
            (Backlog::DEFAULT, 35, 130),
            (Backlog::NONE, 0, 35_000),
        ] {
            let mut hal = Hal::STM32_HAL;
            hal.baud_error_per_mille = error;
            let sim = SmallGreenTwoWay::sim().with_hal(hal);
            sim.inject(Fault::SlowAnswers(Duration::from_micros(lateness)));
            let mut rig =
                Rig::<SmallGreenTwoWay>::with_buffer(&sim, front, backlog, Default::default());
            assert_eq!(rig.init(), Ok(()), "{front:?} {backlog:?} {lateness}");
            // The module still has work when the question is sent.
            for length in [0, 1, 7, 150, 600] {
                rig.print(&"a".repeat(length)).unwrap();
                assert_eq!((rig.send(ReadVersion::new()), rig.send(Ping)), (Ok(VERSION), Ok(())));
            }
            assert_eq!(sim.violations(), []);
        }
    }
}

#[test]
fn they_work_at_every_baud_rate_and_on_a_delay_with_a_fine_tick() {
    for baud in Baud::ALL {
        let sim =
            SmallGreenTwoWay::sim().with_baud(baud.bits_per_second()).with_hal(Hal::EMBASSY_STM32);
        let config =
            SmallGreenTwoWay::config(Backlog::NONE).with_slack(Micros(31)).with_baud(*baud);
        let mut lcd = green::Lcd::new(sim.port(), sim.delay(), config);
        assert_eq!(lcd.init().and_then(|()| lcd.send(ReadVersion::new())), Ok(VERSION), "{baud:?}");
    }
}

#[test]
fn a_superloop_reads_in_time_if_it_polls_once_in_each_byte_time() {
    for period in 1..=86 {
        let sim = SmallGreenTwoWay::sim().with_hal(Hal::STM32_HAL);
        sim.finish();
        sim.advance(Duration::from_secs(1));
        let mut lcd = green::PolledLcd::new(sim.port(), SmallGreenTwoWay::config(Backlog::DEFAULT));
        let mut read = lcd.start_send(ReadVersion::new()).unwrap();
        let answer = nb::block!({
            sim.advance(Duration::from_micros(period));
            lcd.poll(&mut read, clock(&sim))
        });
        assert_eq!(answer, Ok(VERSION), "{period}");
    }
}

/// Asks for the version in a superloop that has a clock of milliseconds, and sleeps as `nap` says.
fn version_by_millis(sim: &Sim, nap: fn(Micros) -> Micros) -> Result<Version, Error<PortError>> {
    let mut lcd = green::PolledLcd::new(sim.port(), SmallGreenTwoWay::config(Backlog::DEFAULT));
    let mut read = lcd.start_send(ReadVersion::new()).unwrap();
    nb::block!({
        sim.advance(Duration::from_micros(nap(lcd.next_poll().unwrap()).0.into()));
        lcd.poll(&mut read, Instant::from_millis(sim.micros() / 1000))
    })
}

#[test]
fn a_superloop_reads_in_time_if_it_sleeps_as_it_is_told() {
    for micros in (0..1000).step_by(50) {
        let sim = SmallGreenTwoWay::sim().with_hal(Hal::STM32_HAL);
        sim.advance(Duration::from_micros(1_000_000 + micros));
        assert_eq!(version_by_millis(&sim, |told| told), Ok(VERSION), "{micros}");
    }
}

#[test]
fn a_slow_superloop_does_not_stretch_a_time_out_by_its_number_of_looks() {
    let sim = SmallGreenTwoWay::sim();
    sim.inject(ABSENT);
    assert_eq!(version_by_millis(&sim, |_| Micros(10_000)), Err(Error::Timeout));
    // A new driver first waits out the power-up, which with its margin is 153 ms.
    let since_asking = sim.now() - Duration::from_millis(153);
    assert!((44..250).contains(&since_asking.as_millis()), "{since_asking:?}");
}

#[test]
fn noise_before_an_answer_of_two_bytes_is_never_taken_for_it() {
    for (hal, front) in
        [Hal::DRAINING, Hal::STM32_HAL].into_iter().flat_map(|hal| FRONTS.map(|front| (hal, front)))
    {
        let mut rig = Rig::<SmallGreenTwoWay>::started_on(hal, front);
        for micros in (0..1500).step_by(10) {
            // This is the byte that an answer begins with.
            rig.sim.inject(Fault::Noise { after: Duration::from_micros(micros), byte: b'Q' });
            let answer = rig.send(ReadVersion::new());
            assert!(answer.is_err() || answer == Ok(VERSION), "{answer:?} {front:?} {micros}");
            rig.sim.advance(Duration::from_millis(2));
            assert_eq!(rig.send(ReadVersion::new()), Ok(VERSION));
        }
    }
}

#[test]
fn an_abandoned_question_still_gets_its_time() {
    for patience in 0.. {
        let mut rig = Rig::<SmallGreenTwoWay>::started_on(Hal::EMBASSY_RP_BUFFERED, Front::Async);
        rig.patience = Some(patience);
        if rig.send(ReadVersion::new()).is_ok() {
            return assert!(patience > 10);
        }
        rig.patience = None;
        rig.flush().unwrap();
        assert_eq!(rig.sim.finished_at(), rig.sim.now(), "{patience}");
    }
}

#[test]
fn init_pings_again_if_an_old_answer_overruns_the_receiver() {
    for (millis, front) in (0..400).step_by(7).zip(FRONTS.into_iter().cycle()) {
        let sim = SmallGreenTwoWay::sim().with_hal(Hal::STM32_HAL);
        sim.advance(Duration::from_secs(1));
        // The answer to a query from before the host's reset comes just ahead of a ping's.
        sim.inject(Fault::SlowAnswers(Duration::from_millis(millis)));
        sim.port().write_all(b"|\x1E\x20").unwrap();
        sim.heal();
        assert_eq!(Rig::<SmallGreenTwoWay>::on(&sim, front).init(), Ok(()), "{front:?} {millis}");
    }
}

const ABSENT: Fault = Fault::Lose { after: 0, count: usize::MAX };
const TIMEOUT: Outcome = Err(Stop::Error(Error::Timeout));

fn assert_fails_on_every_row_within<S: Subject>(start: fn(&mut Rig<S>) -> Outcome, millis: u128) {
    for host in HOSTS {
        let sim = S::sim().with_hal(host.adapted_hal());
        sim.inject(ABSENT);
        let mut rig = Rig::<S>::with_buffer(&sim, host.front, host.options, Default::default());
        assert_eq!(start(&mut rig), TIMEOUT, "{host:?}");
        assert!(sim.now().as_millis() < millis, "{:?} on {host:?}", sim.now());
    }
}

#[test]
fn with_no_module_a_start_fails_soon_on_every_row() {
    assert_fails_on_every_row_within::<SmallGreenTwoWay>(Rig::init, 4000);
    assert_fails_on_every_row_within::<LargeGreenTwoWay>(Rig::init, 4000);
    assert_fails_on_every_row_within::<SgdA>(Rig::init_cold, 2500);
}

#[test]
fn it_fails_as_soon_where_each_wait_or_poll_takes_2_ms_too_long() {
    /// The sleep of a busy PC.
    struct Late(Sim);
    impl DelayNs for Late {
        fn delay_ns(&mut self, ns: u32) {
            self.0.advance(Duration::from_nanos(ns.into()) + Duration::from_millis(2));
        }
    }
    let [pc, superloop] = [(); 2].map(|()| SmallGreenTwoWay::sim());
    [&pc, &superloop].iter().for_each(|sim| sim.inject(ABSENT));
    let config = SmallGreenTwoWay::config(Backlog::NONE);
    assert_eq!(
        Driver::<<SmallGreenTwoWay as Subject>::Module, Blocking<_, _>>::new(
            pc.port(),
            Late(pc.clone()),
            config
        )
        .init(),
        Err(Error::Timeout)
    );
    let mut lcd = green::PolledLcd::new(superloop.port(), config);
    let mut init = lcd.start_init();
    let result = nb::block!({
        superloop.advance(Duration::from_millis(2));
        lcd.poll(&mut init, clock(&superloop))
    });
    assert_eq!(result, Err(Error::Timeout));
    assert!(pc.now().max(superloop.now()).as_millis() < 4000, "{:?}", [pc.now(), superloop.now()]);
}

#[test]
fn an_answer_within_the_time_out_is_taken_on_every_row() {
    let polled_with_slack =
        (Hal::DRAINING, Front::Polled, Options::DEFAULT.with_slack(Micros(5000)));
    let rows = HOSTS.iter().map(|host| (host.adapted_hal(), host.front, host.options));
    for (hal, front, options) in rows.chain([polled_with_slack]) {
        let sim = SgdA::sim().with_hal(hal);
        let mut rig = Rig::<SgdA>::with_buffer(&sim, front, options, Default::default()).start();
        sim.inject(Fault::SlowAnswers(Duration::from_millis(43)));
        // Each question starts at another point between two ticks.
        for micros in (0..10_000).step_by(333) {
            sim.advance(Duration::from_micros(micros));
            assert_eq!(
                rig.send(sgd_a::command::ReadRam::new(0).unwrap()),
                Ok(0),
                "{hal:?} {front:?}"
            );
        }
    }
}
