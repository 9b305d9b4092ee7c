//! Futures that wait side by side on the virtual clock.

use std::cell::RefCell;
use std::time::Duration;

use embassy_futures::join::join;
use embassy_futures::select::{Either, select};
use embedded_hal_async::delay::DelayNs;
use embedded_io_async::{Read, Write};
use serial_lcd_sim::{Fault, Hal, Model, Sim};

use crate::bare::started;

#[test]
fn two_tasks_wake_in_the_order_of_their_times() {
    let (sim, log) = (Sim::new(Model::SgdA), RefCell::new(Vec::new()));
    let task = async |name, millis| {
        for _ in 0..3 {
            sim.delay().delay_ms(millis).await;
            log.borrow_mut().push((name, sim.now().as_millis()));
        }
    };
    sim.block_on(join(task('a', 30), task('b', 22)));
    assert_eq!(log.take(), [('b', 22), ('a', 30), ('b', 44), ('a', 60), ('b', 66), ('a', 90)]);
}

#[test]
fn a_time_out_ends_a_transfer_only_if_it_is_shorter() {
    // At 9600 baud the 96 bytes take 100 ms.
    for hal in [Hal::DRAINING, Hal::RP2040_HAL, Hal::STM32_HAL, Hal::EMBASSY_STM32] {
        for (limit, in_time, millis) in
            [(5000, true, 100), (101, true, 100), (99, false, 99), (7, false, 7)]
        {
            let sim = started(Model::Sgx120).with_hal(hal);
            let (start, mut port) = (sim.now(), sim.port());
            let transfer = async { port.write_all(&[0; 96]).await.and(port.flush().await) };
            let winner = sim.block_on(select(transfer, sim.delay().delay_ms(limit)));
            let elapsed = (sim.now() - start).as_secs_f64() * 1000.0;
            assert_eq!(
                (matches!(winner, Either::First(Ok(()))), elapsed.round() as u32),
                (in_time, millis),
                "{hal:?}"
            );
        }
    }
}

#[test]
fn a_read_waits_for_its_byte() {
    let sim = Sim::new(Model::SgdA);
    sim.inject(Fault::Noise { after: Duration::from_millis(8), byte: 7 });
    let read = || {
        let winner = sim.block_on(select(sim.port().read(&mut [0]), sim.delay().delay_ms(5)));
        (winner.is_first(), sim.now().as_millis())
    };
    assert_eq!([read(), read()], [(false, 5), (true, 8)]);
    // Under any other executor, a wait moves the clock itself again.
    embassy_futures::block_on(sim.delay().delay_ms(2));
    assert_eq!(sim.now().as_millis(), 10);
}

#[test]
fn a_read_waits_for_a_byte_that_is_not_on_its_way_yet() {
    let (sim, mut byte) = (Sim::new(Model::SgdA), [0]);
    assert!(sim.block_on(select(sim.port().read(&mut byte), sim.delay().delay_ms(50))).is_second());
    let sender = async {
        sim.delay().delay_ms(5).await;
        sim.inject(Fault::Noise { after: Duration::from_millis(2), byte: 7 });
    };
    let (count, ()) = sim.block_on(join(sim.port().read(&mut byte), sender));
    assert_eq!((count, byte, sim.now().as_millis()), (Ok(1), [7], 57));
}

#[test]
#[should_panic = "deadlock"]
fn a_future_that_nothing_can_wake_fails_the_test() {
    Sim::new(Model::SgdA).block_on(std::future::pending::<()>());
}
