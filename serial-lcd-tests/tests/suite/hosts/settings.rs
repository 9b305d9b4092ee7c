//! Habits that need a setting, and the page that gives the settings.

use std::time::Duration;

use embedded_hal_nb::serial;
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, Blocking, Driver, FnPort, JoinedPort, Micros, NbPort};
use serial_lcd_common::kit::{BlockingWiring, Print};
use serial_lcd_sim::{Hal, Port, PortError, Sim};
use serial_lcd_tests::hosts::{Adapter, HOSTS, Host, Options};
use serial_lcd_tests::pictures::{Whole, picture, tiles};
use serial_lcd_tests::rig::{Front, Rig};
use serial_lcd_tests::subjects::{P27979, SgdA, SgdAWriteOnly, Sgx120, Small, Subject};
use serial_lcd_tests::test_on;

#[test]
fn the_page_has_exactly_the_tested_rows() {
    let page = include_str!("../../../../docs/hosts.md");
    let rows = page.lines().filter(|line| line.contains("| `Hal::"));
    let ending = |host: &Host| {
        let driver = ["Lcd", "AsyncLcd", "PolledLcd"][host.front as usize];
        let adapter = match host.adapter {
            Adapter::None => "none".to_owned(),
            adapter => format!("`{adapter:?}`"),
        };
        let line =
            if host.line.is_empty() { "none".to_owned() } else { format!("`{}`", host.line) };
        format!("| `{driver}` | {adapter} | {line} | `Hal::{}` |", host.profile)
    };
    assert_eq!(rows.clone().count(), HOSTS.len());
    rows.zip(HOSTS).for_each(|(row, host)| assert!(row.ends_with(&ending(host)), "{row}"));
}

fn exercise<S: Subject>(rig: &mut Rig<S>) {
    let mut rng = Rng::with_seed(2);
    rig.init().unwrap();
    rig.every_command().unwrap();
    for _ in 0..4 {
        let shown = rig.sim.screen();
        let size = embedded_graphics::geometry::OriginDimensions::size(&shown);
        rig.draw(&Whole(&if S::HAS_SLOTS {
            tiles(&mut rng, size)
        } else {
            picture(&mut rng, &shown)
        }));
        rig.flush().unwrap();
    }
}

fn every_row_of_the_page_runs_clean<S: Subject>() {
    for host in HOSTS {
        let mut rig = Rig::<S>::started_on_host(host);
        exercise(&mut rig);
        crate::recovery::assert_flushes_right(&mut rig, host);
        assert!(rig.sim.longest_delay() <= Duration::from_millis(20), "{host:?}");
    }
}

fn every_profile_runs_clean_with_the_settings_that_its_fields_give<S: Subject>() {
    for hal in Hal::PROFILES {
        let mut rig = Rig::<S>::started_on(*hal, Front::Async);
        rig.every_command().unwrap();
        crate::recovery::assert_flushes_right(&mut rig, hal);
    }
}

test_on!(all: every_row_of_the_page_runs_clean, every_profile_runs_clean_with_the_settings_that_its_fields_give);

/// A port with only the `nb` traits, on which time passes while it would block.
struct Spinning(Sim, Port);

impl Spinning {
    fn spin<T>(
        &mut self,
        call: impl FnOnce(&mut Port) -> nb::Result<T, PortError>,
    ) -> nb::Result<T, PortError> {
        call(&mut self.1).inspect_err(|_| self.0.advance(Duration::from_micros(5)))
    }
}

impl serial::ErrorType for Spinning {
    type Error = PortError;
}

impl serial::Write for Spinning {
    fn write(&mut self, byte: u8) -> nb::Result<(), PortError> {
        self.spin(|port| port.write(byte))
    }

    fn flush(&mut self) -> nb::Result<(), PortError> {
        self.spin(serial::Write::flush)
    }
}

fn show_through<S: Subject, P: embedded_io::Write>(port: P, sim: &Sim, host: &Host)
where
    <S::Module as serial_lcd_common::kit::Module>::Wiring: BlockingWiring<P>,
{
    use embedded_graphics::prelude::*;
    let mut lcd =
        Driver::<S::Module, Blocking<P, _>>::new(port, sim.delay(), S::config(host.options))
            .into_buffered();
    let wanted = tiles(&mut Rng::with_seed(1), lcd.size());
    let Ok(()) = lcd.draw_iter(wanted.pixels());
    lcd.init().and_then(|()| lcd.send(Print::new("a line\nof text"))).unwrap();
    lcd.flush().unwrap();
    assert_eq!((sim.screen(), sim.violations()), (wanted, vec![]), "{host:?}");
}

#[test]
fn the_blocking_rows_with_an_adapter_run_clean_through_it() {
    fn check<S: Subject<Module: serial_lcd_common::kit::Module<Wiring = sgd_a::WriteOnly>>>(
        host: &Host,
    ) {
        let sim = S::sim().with_hal(host.hal);
        let mut port = Spinning(sim.clone(), sim.port());
        match host.adapter {
            Adapter::NbPort => show_through::<S, _>(NbPort::new(port), &sim, host),
            Adapter::JoinedPort => {
                show_through::<S, _>(JoinedPort::new(sim.port(), sim.port()), &sim, host)
            }
            _ => show_through::<S, _>(
                FnPort::new(|byte| serial::Write::write(&mut port, byte)),
                &sim,
                host,
            ),
        }
    }
    for host in
        HOSTS.iter().filter(|host| host.front == Front::Blocking && host.adapter != Adapter::None)
    {
        [check::<SgdAWriteOnly>, check::<Sgx120>, check::<Small>, check::<P27979>]
            .iter()
            .for_each(|check| check(host));
    }
}

fn violations<S: Subject>(hal: Hal, front: Front, slack: u32) -> usize {
    let port_capacity = hal.all_or_nothing_ring.map(|bytes| bytes as u16);
    let options = Options { slack: Micros(slack), port_capacity, ..Backlog(0).into() };
    let mut rig =
        Rig::<S>::with_buffer(&S::sim().with_hal(hal), front, options, Default::default());
    exercise(&mut rig);
    rig.sim.violations().len()
}

#[test]
fn slack_is_needed_and_enough_for_ticks_and_hidden_latency() {
    let mut adapter = Hal::USB_HIDDEN_LATENCY;
    adapter.backlog = 0;
    for (hal, front, slack) in [
        (Hal::ESP_IDF_HAL, Front::Blocking, 10_000),
        (Hal::EMBASSY_1_KHZ, Front::Async, 1000),
        (adapter, Front::Blocking, 2000),
    ] {
        assert_ne!(violations::<Small>(hal, front, 0), 0, "{hal:?} {front:?}");
        assert_eq!(violations::<Small>(hal, front, slack), 0, "{hal:?} {front:?}");
        assert_eq!(violations::<SgdA>(hal, front, slack), 0, "{hal:?} {front:?}");
    }
    adapter.hidden_latency = Duration::from_millis(16);
    assert_ne!(violations::<Small>(adapter, Front::Polled, 0), 0);
    assert_eq!(violations::<Small>(adapter, Front::Polled, 16_000), 0);
}

#[test]
fn slack_covers_each_slice_of_a_long_wait() {
    /// The worst that a tick of 1 ms allows.
    struct Early(Sim);
    impl embedded_hal::delay::DelayNs for Early {
        fn delay_ns(&mut self, ns: u32) {
            self.0.advance(Duration::from_nanos(ns.saturating_sub(1_000_000).into()));
        }
    }
    let sim = Sgx120::sim();
    let config = sgx120::Config::new().with_slack(Micros(1000));
    sgx120::Lcd::new(sim.port(), Early(sim.clone()), config).init_cold().unwrap();
    assert_eq!((sim.now().as_millis(), sim.violations()), (1000, vec![]));
}
