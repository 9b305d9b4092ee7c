//! A port that must not be given more than it can hold.

use std::time::Duration;

use embedded_hal_nb::serial;
use embedded_io::{ErrorKind, ErrorType, Write};
use serial_lcd_common::api::{Backlog, Driver, Error, Polled};
use serial_lcd_sim::{Hal, Port, PortError};
use serial_lcd_tests::hosts::{Options, ring_of};
use serial_lcd_tests::rig::{FRONTS, Front, Rig, Stop, clock};
use serial_lcd_tests::subjects::{Sgx120, SmallGreen, Subject};
use serial_lcd_tests::test_on;

fn a_ring_of_any_size_gets_the_same_bytes<S: Subject>() {
    let bytes_on = |hal| {
        let mut rig = Rig::<S>::started_on(hal, Front::Async);
        rig.init().unwrap();
        rig.every_command().unwrap();
        assert_eq!(rig.sim.violations(), [], "{hal:?}");
        rig.sim.take_bytes()
    };
    let expected = bytes_on(Hal::DRAINING);
    for size in [1, 2, 3, 13, 14, 16, 64, 256, 300] {
        assert_eq!(bytes_on(ring_of(size)), expected, "{size}");
    }
}

/// The flushes that make room return early here, and no later wait may be the shorter for it.
fn a_capacity_is_safe_beside_a_backlog<S: Subject>() {
    for (capacity, front) in
        [1, 8, 40].into_iter().flat_map(|bytes| FRONTS.map(|front| (bytes, front)))
    {
        let sim = S::sim().with_hal(Hal::EMBASSY_RP_BUFFERED);
        let options = Options::DEFAULT.with_port_capacity(capacity);
        let mut rig = Rig::<S>::with_buffer(&sim, front, options, Default::default()).start();
        rig.every_command().unwrap();
        rig.flush().unwrap();
        assert_eq!(
            (sim.finished_at(), sim.violations()),
            (sim.now(), vec![]),
            "{capacity} {front:?}"
        );
    }
}

test_on!(all: a_ring_of_any_size_gets_the_same_bytes, a_capacity_is_safe_beside_a_backlog);

#[test]
fn without_the_setting_init_hangs_on_the_ring() {
    let sim = Sgx120::sim().with_hal(Hal::EMBASSY_STM32_BUFFERED);
    let hang = Stop::Error(Error::Port(PortError(ErrorKind::TimedOut)));
    assert_eq!(Rig::<Sgx120>::on(&sim, Front::Async).init(), Err(hang));
}

/// A port that notes how many bytes came before each flush, and after the last.
struct Counting(Port, Vec<usize>);

impl Counting {
    fn wrote(&mut self, count: usize) {
        *self.1.last_mut().unwrap() += count;
    }
}

impl ErrorType for Counting {
    type Error = PortError;
}

impl Write for Counting {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, PortError> {
        Write::write(&mut self.0, bytes).inspect(|count| self.wrote(*count))
    }

    fn flush(&mut self) -> Result<(), PortError> {
        Write::flush(&mut self.0).map(|()| self.1.push(0))
    }
}

impl serial::ErrorType for Counting {
    type Error = PortError;
}

impl serial::Write for Counting {
    fn write(&mut self, byte: u8) -> nb::Result<(), PortError> {
        serial::Write::write(&mut self.0, byte).map(|()| self.wrote(1))
    }

    fn flush(&mut self) -> nb::Result<(), PortError> {
        serial::Write::flush(&mut self.0).map(|()| self.1.push(0))
    }
}

#[test]
fn the_port_is_filled_to_its_capacity_and_no_further() {
    for (capacity, most) in [(0, 1), (1, 1), (2, 2), (15, 15), (255, 255), (300, 300)] {
        for (hal, dma) in [(Hal::DRAINING, false), (Hal::DRAINING, true), (Hal::STM32_HAL, false)] {
            let options = Options { dma, ..Backlog::NONE.into() }.with_port_capacity(capacity);
            let (sim, config) = (Sgx120::sim().with_hal(hal), Sgx120::config(options));
            let port = || Counting(sim.port(), vec![0]);

            let mut blocking = sgx120::Lcd::new(port(), sim.delay(), config);
            blocking.init().unwrap();
            let mut polled = Driver::<sgx120::Module, Polled<_>>::new(port(), config);
            let mut init = polled.start_init();
            while polled.poll(&mut init, clock(&sim)).is_err() {
                sim.advance(Duration::from_micros(500));
            }
            for port in [blocking.release().0, polled.release()] {
                assert_eq!(port.1.iter().max(), Some(&most), "{hal:?}");
            }
        }
    }
}

#[test]
fn on_a_port_that_drains_a_capacity_does_not_wait_for_the_module() {
    let time = |port_capacity| {
        let options = Options { port_capacity, ..Backlog::NONE.into() };
        let sim = SmallGreen::sim();
        let mut rig =
            Rig::<SmallGreen>::with_buffer(&sim, Front::Async, options, Default::default()).start();
        let start = sim.now();
        rig.print(&"Text keeps the module busy. ".repeat(5)).and_then(|()| rig.flush()).unwrap();
        (sim.now() - start).as_millis()
    };
    assert_eq!([time(Some(1)), time(Some(16))], [time(None); 2]);
}
