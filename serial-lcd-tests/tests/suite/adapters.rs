//! Ports that speak other traits.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal_mock::eh1::serial::{Mock, Transaction};
use embedded_hal_nb::serial::{ErrorKind, Write};
use serial_lcd_sim::{Fault, Hal, PortError};
use serial_lcd_tests::rig::clock;
use serial_lcd_tests::subjects::{SgdA, Small, Subject};
use sgd_a::command::{ReadRam, WriteRam};
use sgd_a::embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use sgd_a::{
    AdaptedError, Backlog, Config, Error, FnPort, JoinedError, JoinedPort, NbPort, ReadyPort,
};

#[test]
fn an_nb_port_writes_flushes_reads_and_keeps_its_errors() {
    let serial = Mock::new(&[
        Transaction::read_error(nb::Error::WouldBlock),
        Transaction::write_error(b'D', nb::Error::WouldBlock),
        Transaction::write_many([b'D', 5]),
        Transaction::flush_error(nb::Error::WouldBlock),
        Transaction::flush(),
        Transaction::read(42),
        Transaction::read_error(nb::Error::WouldBlock),
        Transaction::write_error(b'N', nb::Error::Other(ErrorKind::Parity)),
    ]);
    let mut lcd = sgd_a::Lcd::new(NbPort::new(serial), SgdA::sim().delay(), Config::new());
    assert_eq!(lcd.send(ReadRam::new(5).unwrap()), Ok(42));
    assert_eq!(lcd.clear(), Err(Error::Port(AdaptedError(ErrorKind::Parity))));
    lcd.release().0.release().done();
}

#[test]
fn a_closure_is_a_port_with_a_backlog_of_two() {
    let sim = Small::sim().with_hal(Hal::AVR_HAL);
    let mut uart = sim.port();
    let port =
        FnPort::new(|byte| uart.write(byte).inspect_err(|_| sim.advance(Duration::from_micros(1))));
    let mut lcd = sparkfun_glcd::Lcd::new(port, sim.delay(), Small::config(Backlog(2)));
    lcd.init().and_then(|()| lcd.print("a|b|c")).unwrap();
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("a b c", vec![]));
}

#[test]
fn an_embedded_io_port_can_be_polled_without_blocking() {
    let sim = SgdA::sim().with_hal(Hal::ESP_HAL);
    let mut lcd = sgd_a::PolledLcd::new(ReadyPort(sim.port()), Config::new());
    let wait = |poll: &mut dyn FnMut() -> nb::Result<u8, _>| loop {
        let (before, result) = (sim.now(), poll());
        assert_eq!(sim.now(), before);
        match result {
            Err(nb::Error::WouldBlock) => sim.advance(Duration::from_micros(300)),
            result => break result,
        }
    };
    let mut init = lcd.start_init();
    wait(&mut || lcd.poll(&mut init, clock(&sim)).map(|()| 0)).unwrap();
    let mut write = lcd.start_send(WriteRam::new(1, 9).unwrap()).unwrap();
    sim.inject(Fault::WriteZero { after: 1 });
    assert_eq!(
        lcd.poll(&mut write, clock(&sim)),
        Err(Error::Port(AdaptedError(Error::WriteZero)).into())
    );
    assert_eq!(lcd.poll(&mut write, clock(&sim)), Ok(()));
    let mut read = lcd.start_send(ReadRam::new(1).unwrap()).unwrap();
    assert_eq!((wait(&mut || lcd.poll(&mut read, clock(&sim))), sim.violations()), (Ok(9), vec![]));
}

#[test]
fn joined_halves_serve_every_front() {
    let sim = SgdA::sim().with_hal(Hal::NRF_HAL_HALVES);
    let (port, read) = (|| JoinedPort::new(sim.port(), sim.port()), ReadRam::new(1).unwrap());
    let mut lcd = sgd_a::Lcd::new(port(), sim.delay(), Config::new());
    lcd.init().and_then(|()| lcd.send(WriteRam::new(1, 9)?)).unwrap();
    assert_eq!(lcd.send(read), Ok(9));

    let mut lcd = sgd_a::AsyncLcd::new(port(), sim.delay(), Config::new());
    assert_eq!(embassy_futures::block_on(lcd.send(read)), Ok(9));

    macro_rules! poll {
        ($port:expr) => {{
            let mut lcd = sgd_a::PolledLcd::new($port, Config::new());
            let mut operation = lcd.start_send(read).unwrap();
            nb::block!({
                sim.advance(Duration::from_micros(300));
                lcd.poll(&mut operation, clock(&sim))
            })
        }};
    }
    assert_eq!(poll!(port()), Ok(9));
    assert_eq!(poll!(ReadyPort(port())), Ok(9));
    assert_eq!(sim.violations(), []);
}

#[test]
fn each_half_does_its_own_job_and_keeps_its_own_error() {
    let sim = SgdA::sim();
    let tx = Mock::new(&[
        Transaction::write_many([b'D', 5]),
        Transaction::flush(),
        Transaction::write_error(b'N', nb::Error::Other(ErrorKind::Parity)),
    ]);
    let mut lcd =
        sgd_a::Lcd::new(JoinedPort::new(NbPort::new(tx), sim.port()), sim.delay(), Config::new());
    sim.inject(Fault::LineError { after: Duration::from_millis(1) });
    let broken = JoinedError::Rx(PortError(embedded_io::ErrorKind::InvalidData));
    assert_eq!(lcd.send(ReadRam::new(5).unwrap()), Err(Error::Port(broken)));
    assert_eq!(embedded_io::Error::kind(&broken), embedded_io::ErrorKind::InvalidData);
    let parity = JoinedError::Tx(AdaptedError(ErrorKind::Parity));
    assert_eq!((lcd.clear(), sim.take_bytes()), (Err(Error::Port(parity)), vec![]));
    assert_eq!(parity.to_string(), "cannot send: AdaptedError(Parity)");
    lcd.release().0.tx.release().done();
}

#[test]
fn a_receiver_that_stops_after_each_read_hides_no_stale_byte() {
    let sim = SgdA::sim().with_hal(Hal::NRF_HAL_HALVES);
    let mut lcd =
        sgd_a::Lcd::new(JoinedPort::new(sim.port(), sim.port()), sim.delay(), Config::new());
    lcd.init().and_then(|()| lcd.send(WriteRam::new(1, 9)?)).unwrap();
    (0..2).for_each(|_| sim.inject(Fault::Noise { after: Duration::ZERO, byte: 99 }));
    assert_eq!(lcd.send(ReadRam::new(1).unwrap()), Ok(9));
    sim.inject(Fault::Noise { after: Duration::from_millis(1), byte: 99 });
    assert_eq!(lcd.send(ReadRam::new(1).unwrap()), Err(Error::Noise));
}

#[test]
fn the_delay_can_be_borrowed() {
    let sim = SgdA::sim();
    DelayNs::delay_ms(sgd_a::Lcd::new(sim.port(), sim.delay(), Config::new()).delay_mut(), 3);
    let mut lcd = sgd_a::AsyncLcd::new(sim.port(), sim.delay(), Config::new()).into_buffered();
    embassy_futures::block_on(AsyncDelayNs::delay_ms(lcd.delay_mut(), 4));
    assert_eq!(sim.now(), Duration::from_millis(7));
}
