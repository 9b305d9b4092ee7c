//! The habits of the host's port, delay and clock.

use std::collections::HashSet;
use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorKind, Read, ReadReady, Write};
use serial_lcd_sim::{Fault, Hal, Model, PortError, Sim};

use crate::bare::{send, started};

#[test]
fn the_port_writes_short_and_flushes_early_like_each_hal() {
    for (hal, taken, backlog) in
        [(Hal::RP2040_HAL, 33, 0), (Hal::EMBASSY_RP_BUFFERED, 97, 33), (Hal::AVR_HAL, 1, 1)]
    {
        let sim = started(Model::Sgx120).with_hal(hal);
        assert_eq!(sim.port().write(&[0; 200]), Ok(taken));
        sim.port().flush().unwrap();
        assert_eq!(sim.finished_at() - sim.now(), Duration::from_nanos(1_041_667) * backlog);
    }
}

#[test]
fn a_delay_that_counts_ticks_ends_early() {
    let sim = Sim::new(Model::SgdA).with_hal(Hal::ESP_IDF_HAL);
    sim.advance(Duration::from_millis(9));
    sim.delay().delay_us(500);
    assert_eq!(sim.now().as_micros(), 9500);
    sim.delay().delay_ms(5);
    assert_eq!((sim.now().as_micros(), sim.longest_delay().as_millis()), (10_000, 5));
}

#[test]
fn a_fast_line_and_hidden_latency_move_a_bytes_arrival() {
    for (hal, flushed, arrived) in
        [(Hal::ARDUINO_UNO, 100_001, 100_511), (Hal::USB_HIDDEN_LATENCY, 100_001, 102_520)]
    {
        let sim = started(Model::Parallax27977).with_hal(hal);
        sim.advance(Duration::from_micros(1));
        sim.port().write_all(b"a").and_then(|()| sim.port().flush()).unwrap();
        assert_eq!((sim.now().as_micros(), sim.finished_at().as_micros()), (flushed, arrived));
    }
}

#[test]
fn a_dropped_dma_write_has_sent_part_of_its_bytes() {
    let sim = started(Model::Parallax27977).with_hal(Hal::EMBASSY_NRF);
    let mut port = sim.port();
    let mut write = pin!(embedded_io_async::Write::write(&mut port, b"abcde"));
    for _ in 0..3 {
        assert!(write.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
    }
    assert_eq!(sim.take_bytes(), b"ab");
}

#[test]
fn a_line_error_fails_one_read_or_stays_until_cleared() {
    for (hal, stays) in [(Hal::RP2040_HAL, false), (Hal::ATSAMD_HAL, true)] {
        let sim = started(Model::SgdA).with_hal(hal);
        sim.inject(Fault::LineError { after: Duration::ZERO });
        send(&sim, b"XX");
        assert!(sim.port().read(&mut [0]).is_err());
        assert_eq!(sim.port().read(&mut [0]).is_err(), stays);
        sim.port().clear_line_error();
        assert_eq!(sim.port().read(&mut [0]), Ok(1));
    }
}

#[test]
fn an_all_or_nothing_ring_refuses_what_does_not_fit() {
    let sim = started(Model::Sgx120).with_hal(Hal::EMBASSY_STM32_BUFFERED);
    let write =
        |length| block_on(embedded_io_async::Write::write(&mut sim.port(), &vec![0; length]));
    assert_eq!(write(65), Err(PortError(ErrorKind::Other)));
    // The transmitter takes two bytes out of the ring at once.
    assert_eq!(
        (write(64), write(3), write(2)),
        (Ok(64), Err(PortError(ErrorKind::TimedOut)), Ok(2))
    );
    sim.port().flush().unwrap();
    assert_eq!((write(64), sim.take_bytes().len()), (Ok(64), 130));
}

#[test]
fn a_full_receiver_overruns() {
    let (overrun, empty) = (Err(ErrorKind::InvalidData), Err(ErrorKind::TimedOut));
    for (hal, arrivals, expected) in [
        (Hal::STM32_HAL, 1, [Ok(0), empty, empty]),
        (Hal::STM32_HAL, 2, [overrun, empty, empty]),
        (Hal::AVR_HAL, 2, [Ok(0), Ok(1), empty]),
        (Hal::AVR_HAL, 9, [overrun, Ok(1), empty]),
        (Hal::DRAINING, 200, [Ok(0), Ok(1), Ok(2)]),
    ] {
        let sim = started(Model::SgdA).with_hal(hal);
        (0..arrivals).for_each(|byte| sim.inject(Fault::Noise { after: Duration::ZERO, byte }));
        let mut byte = [0];
        let read = |_| sim.port().read(&mut byte).map(|_| byte[0]).map_err(|error| error.0);
        assert_eq!([(); 3].map(read), expected, "{hal:?}");
    }
}

#[test]
fn a_receiver_that_stops_after_each_read_hides_the_next_byte_once() {
    let sim = started(Model::SgdA).with_hal(Hal::NRF_HAL_HALVES);
    (0..2).for_each(|byte| sim.inject(Fault::Noise { after: Duration::ZERO, byte }));
    assert_eq!((sim.port().read_ready(), sim.port().read(&mut [0])), (Ok(true), Ok(1)));
    assert_eq!([(); 2].map(|()| sim.port().read_ready()), [Ok(false), Ok(true)]);
}

#[test]
fn the_list_of_profiles_is_complete_and_the_shorter_one_is_as_it_was() {
    let declared = include_str!("../../src/hal.rs").matches(": Self =").count();
    assert_eq!(
        (HashSet::<_>::from_iter(Hal::PROFILES).len(), Hal::PROFILES.len()),
        (declared, declared)
    );
    assert_eq!(Hal::ALL, &Hal::PROFILES[..11]);
}
