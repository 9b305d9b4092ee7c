//! A call is abandoned, or the port fails under it.

use embedded_io::ErrorKind;
use fastrand::Rng;
use serial_lcd_common::api::Error;
use serial_lcd_common::kit::Clear;
use serial_lcd_sim::{Fault, Hal, PortError};
use serial_lcd_tests::hosts::ring_of;
use serial_lcd_tests::pictures::{Whole, picture};
use serial_lcd_tests::rig::{FRONTS, Front, Rig, Stop};
use serial_lcd_tests::subjects::{SgdA, Subject};
use serial_lcd_tests::test_on;

use super::{assert_flushes_right, failure, stride};

/// Short writes make a stop at every byte, and an early flush makes every wait count. The line is slow too.
fn awkward_hal() -> Hal {
    let mut hal = Hal::EMBASSY_RP_BUFFERED;
    (hal.longest_write, hal.baud_error_per_mille) = (1, -35);
    hal
}

/// Runs the workload once for each `n` from 0, with `disturb` done first, until one is not stopped.
fn sweep<S: Subject>(hal: Hal, front: Front, expected: Stop, disturb: impl Fn(&mut Rig<S>, usize)) {
    // Each front starts at another point, so that together they leave none out.
    let first = front as usize % stride();
    for n in (first..).step_by(stride()) {
        let mut rig = Rig::<S>::started_on(hal, front);
        disturb(&mut rig, n);
        let Err((kind, stop)) = rig.every_command() else {
            return assert!(n > first, "nothing was disturbed");
        };
        assert_eq!(stop, expected);
        rig.patience = None;
        assert_flushes_right(&mut rig, (front, n, kind));
        // The command that was under way must have been finished as it was meant.
        let stored_writes = rig.sim.status().stored_writes;
        assert_eq!(
            rig.send(Clear).and_then(|()| rig.print("A")).map(|()| rig.sim.text()[0].clone()),
            Ok("A".to_owned())
        );
        assert_eq!((rig.sim.status().stored_writes, rig.sim.violations()), (stored_writes, vec![]));
    }
}

fn a_future_is_dropped_at_any_await<S: Subject>() {
    sweep::<S>(awkward_hal(), Front::Async, Stop::Abandoned, |rig, n| rig.patience = Some(n));
}

fn an_operation_is_abandoned_after_any_poll<S: Subject>() {
    // A fast line, a port that does not flush, and a clock of 16 bits.
    let mut hal = Hal::ARDUINO_UNO;
    (hal.backlog, hal.clock_bits) = (2, 16);
    sweep::<S>(hal, Front::Polled, Stop::Abandoned, |rig, n| rig.patience = Some(n));
}

fn a_future_is_dropped_on_a_delay_that_counts_ticks<S: Subject>() {
    sweep::<S>(Hal::EMBASSY_1_KHZ, Front::Async, Stop::Abandoned, |rig, n| rig.patience = Some(n));
}

fn a_call_is_stopped_on_a_small_ring<S: Subject>() {
    sweep::<S>(ring_of(5), Front::Async, Stop::Abandoned, |rig, n| rig.patience = Some(n));
    sweep::<S>(ring_of(5), Front::Async, OTHER, |rig, after| {
        rig.sim.inject(Fault::FlushError { after })
    });
    sweep::<S>(ring_of(5), Front::Async, OTHER, |rig, after| rig.sim.inject(failure(after)));
}

fn a_call_is_abandoned_on_a_receiver_of_one_byte<S: Subject>() {
    for front in [Front::Async, Front::Polled] {
        sweep::<S>(Hal::STM32_HAL, front, Stop::Abandoned, |rig, n| rig.patience = Some(n));
    }
}

fn the_port_fails_at_any_byte<S: Subject>() {
    for (front, kind) in
        FRONTS.into_iter().zip([ErrorKind::Interrupted, ErrorKind::BrokenPipe, ErrorKind::Other])
    {
        let error = Stop::Error(Error::Port(PortError(kind)));
        sweep::<S>(Hal::EMBASSY_RP_BUFFERED, front, error, |rig, after| {
            rig.sim.inject(Fault::WriteError { after, kind })
        });
    }
}

fn the_port_takes_nothing_at_any_byte<S: Subject>() {
    for front in [Front::Blocking, Front::Async] {
        sweep::<S>(awkward_hal(), front, Stop::Error(Error::WriteZero), |rig, after| {
            rig.sim.inject(Fault::WriteZero { after })
        });
    }
}

const OTHER: Stop = Stop::Error(Error::Port(PortError(ErrorKind::Other)));

fn any_flush_of_the_port_fails<S: Subject>() {
    for front in FRONTS {
        sweep::<S>(awkward_hal(), front, OTHER, |rig, after| {
            rig.sim.inject(Fault::FlushError { after })
        });
    }
}

fn init_and_restore_are_abandoned_at_any_await<S: Subject>() {
    for start in [Rig::<S>::init, Rig::<S>::restore] {
        for n in 0.. {
            let mut rig = Rig::<S>::started(Front::Async);
            rig.draw_tiles(&mut Rng::with_seed(1));
            rig.patience = Some(n);
            let finished = start(&mut rig).is_ok();
            rig.patience = None;
            assert_flushes_right(&mut rig, n);
            if finished {
                break;
            }
        }
    }
}

test_on!(all: a_future_is_dropped_at_any_await, an_operation_is_abandoned_after_any_poll, the_port_fails_at_any_byte);
test_on!(a_future_is_dropped_on_a_delay_that_counts_ticks: SgdA, Sgx120, Small, P27977);
test_on!(a_call_is_stopped_on_a_small_ring: SgdA, Sgx120, Small, LargeGreenTwoWay, P27977);
test_on!(a_call_is_abandoned_on_a_receiver_of_one_byte: SgdA, LargeGreenTwoWay);
test_on!(all: the_port_takes_nothing_at_any_byte, any_flush_of_the_port_fails, init_and_restore_are_abandoned_at_any_await);

fn text_that_fails_at_any_byte_can_be_printed_again<S: Subject>() {
    const TEXT: &str = "\nb|\\\t0123456789012345678901234";
    let screen_after = |front, after| {
        let mut rig = Rig::<S>::started(front);
        rig.print("a").unwrap();
        rig.sim.inject(Fault::WriteZero { after });
        let failed = rig.print(TEXT).is_err();
        if failed {
            rig.print(TEXT).unwrap();
        }
        assert_eq!(rig.sim.violations(), []);
        (failed, rig.sim.screen())
    };
    let (_, expected) = screen_after(Front::Blocking, usize::MAX);
    for front in [Front::Blocking, Front::Async] {
        let retried: Vec<_> = (0..)
            .map(|after| screen_after(front, after))
            .take_while(|(failed, _)| *failed)
            .collect();
        assert!(retried.len() >= TEXT.len());
        retried.iter().for_each(|(_, screen)| assert_eq!(screen, &expected));
    }
}

test_on!(all: text_that_fails_at_any_byte_can_be_printed_again);

/// Whatever the plan: strokes in either ink, inverted strokes, bitmaps, a clear or a download.
fn a_flush_of_any_picture_is_dropped<S: Subject>() {
    let (mut rig, mut rng) = (Rig::<S>::started_on(awkward_hal(), Front::Async), Rng::with_seed(8));
    let mut wanted = rig.sim.screen();
    for _ in 0..100 {
        for _ in 0..rng.u8(1..4) {
            wanted = picture(&mut rng, &wanted);
            rig.draw(&Whole(&wanted));
            rig.patience = Some(rng.usize(..600));
            assert!(matches!(rig.flush(), Ok(()) | Err(Stop::Abandoned)));
        }
        rig.patience = None;
        assert_eq!(
            (rig.flush(), &rig.sim.screen(), rig.sim.violations()),
            (Ok(()), &wanted, vec![])
        );
    }
}

test_on!(graphic: a_flush_of_any_picture_is_dropped);

#[test]
fn any_read_of_the_port_fails() {
    for front in FRONTS {
        sweep::<SgdA>(Hal::DRAINING, front, OTHER, |rig, after| {
            rig.sim.inject(Fault::ReadError { after })
        });
    }
}

#[test]
fn a_write_to_eeprom_that_fails_part_way_is_finished_with_its_own_value() {
    for after in 2..5 {
        let mut rig = Rig::<SgdA>::started(Front::Blocking);
        rig.sim.inject(Fault::WriteZero { after });
        assert!(rig.send(sgd_a::command::WriteEeprom::new(3, 7).unwrap()).is_err());
        rig.flush().and_then(|()| rig.init()).unwrap();
        assert_eq!((rig.sim.status().eeprom[3], rig.sim.status().stored_writes), (7, 1));
    }
}
