//! What the three fronts share, and what is special to each.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_io::Write;
use fastrand::Rng;
use serial_lcd_common::api::{Backlog, Driver, Error, Instant, Polled, Unbuffered};
use serial_lcd_sim::{Event, Hal};
use serial_lcd_tests::pictures::{picture, tiles};
use serial_lcd_tests::rig::{FRONTS, Front, Rig, clock};
use serial_lcd_tests::subjects::{SgdA, Small, Subject};
use serial_lcd_tests::test_on;

fn every_front_sends_the_same_bytes_on_every_hal<S: Subject>() {
    let mut all = Vec::new();
    for (&hal, front) in Hal::ALL.iter().flat_map(|hal| FRONTS.map(|front| (hal, front))) {
        for backlog in [Backlog(hal.backlog), Backlog::DEFAULT] {
            let mut rig =
                Rig::<S>::with_buffer(&S::sim().with_hal(hal), front, backlog, Default::default());
            rig.init().unwrap();
            rig.every_command().unwrap();
            assert_eq!(rig.sim.violations(), [], "{hal:?} {front:?}");
            all.push(rig.sim.take_bytes());
        }
    }
    all.dedup();
    assert_eq!(all.len(), 1);
}

fn the_same_bytes_without_pacing_are_garbled<S: Subject>() {
    let mut rig = Rig::<S>::started(Front::Blocking);
    rig.every_command().unwrap();
    let hurried = S::sim();
    hurried.finish();
    hurried.port().write_all(&rig.sim.take_bytes()).unwrap();
    assert_eq!(rig.sim.violations(), []);
    assert_ne!(hurried.violations(), []);
}

fn drawing_between_polls_is_flushed_too<S: Subject>() {
    let (sim, mut rng) = (S::sim().with_hal(Hal::AVR_HAL), Rng::with_seed(6));
    let mut lcd =
        Driver::<S::Module, Polled<_>>::new(sim.port(), S::config(Backlog(1))).into_buffered();
    let mut wanted = sim.screen();
    let mut start = lcd.start_init_cold();
    while lcd.poll(&mut start, clock(&sim)).is_err() {
        sim.advance(Duration::from_millis(1));
    }
    for _ in 0..20 {
        let (mut flush, mut redraws) = (lcd.start_flush(), 0);
        loop {
            if redraws == 0 || (redraws < 4 && rng.u8(..40) == 0) {
                let any = !S::HAS_SLOTS && rng.u8(..4) == 0;
                wanted =
                    if any { picture(&mut rng, &wanted) } else { tiles(&mut rng, wanted.size()) };
                let Ok(()) = lcd.draw_iter(wanted.pixels());
                redraws += 1;
            }
            match lcd.poll(&mut flush, clock(&sim)) {
                Err(nb::Error::WouldBlock) => sim.advance(Duration::from_micros(500)),
                result => break result.unwrap(),
            }
        }
        assert_eq!((&sim.screen(), sim.violations()), (&wanted, vec![]));
    }
}

/// Time passes within a poll, as on a real chip, and polls come late. All of it that counts towards a wait must be real.
fn a_slow_processor_never_shortens_a_polled_wait<S: Subject>() {
    for (tick, longest_pause) in [(1, 40), (1, 3000), (1000, 700)] {
        let mut hal = Hal::RP2040_HAL;
        hal.baud_error_per_mille = -35;
        let (mut rig, mut rng) = (Rig::<S>::started_on(hal, Front::Polled), Rng::with_seed(14));
        let sim = rig.sim.clone();
        for _ in 0..6 {
            let wanted = rig.draw_tiles(&mut rng);
            let mut clock = || {
                let reading =
                    if tick == 1 { clock(&sim) } else { Instant::from_millis(sim.micros() / tick) };
                sim.advance(Duration::from_micros(rng.u64(..longest_pause)));
                reading
            };
            let mut flush = rig.polled().start_flush();
            nb::block!(rig.polled().poll_with_clock(&mut flush, &mut clock)).unwrap();
            assert_eq!(
                (sim.screen(), sim.violations(), sim.finished_at()),
                (wanted, vec![], sim.now())
            );
        }
    }
}

test_on!(all: a_slow_processor_never_shortens_a_polled_wait);
test_on!(all: every_front_sends_the_same_bytes_on_every_hal, drawing_between_polls_is_flushed_too);
// The 2009 firmware's buffer of 416 bytes holds the whole workload.
test_on!(the_same_bytes_without_pacing_are_garbled: SgdA, Sgx120, Small, Large, LargeGreen, P27977, P27979);

#[test]
fn a_backlog_set_too_low_is_caught() {
    let sim = Small::sim().with_hal(Hal::EMBASSY_RP_BUFFERED);
    Rig::<Small>::with_buffer(&sim, Front::Async, Backlog::NONE, Default::default())
        .start()
        .every_command()
        .unwrap();
    assert_ne!(sim.violations(), []);
}

#[test]
fn commands_that_the_module_keeps_up_with_stream_without_a_gap() {
    let sim = Small::sim();
    let mut rig = Rig::<Small>::on(&sim, Front::Blocking).start();
    for x in 0..100 {
        rig.send(sparkfun_glcd::command::Pixel::new(sparkfun_glcd::Position::new(x, 0).unwrap()))
            .unwrap();
    }
    let times: Vec<_> = sim.trace().events().iter().copied().map(Event::time).collect();
    assert_eq!(times[499] - times[0], Duration::from_nanos(86_806) * 499);
}

#[test]
fn a_coarse_clock_that_wraps_never_shortens_a_wait() {
    let sim = Small::sim();
    let mut lcd = sparkfun_glcd::PolledLcd::new(sim.port(), Small::config(Backlog::NONE));
    drop(lcd.start_resume());
    let mut print = lcd.start_print("The quick brown fox".to_owned());
    sim.finish();
    // It wraps 40 ms into the text.
    let millis = || Instant::from_millis((sim.now().as_millis() as u32).wrapping_sub(1230));
    while lcd.poll(&mut print, millis()) == Err(nb::Error::WouldBlock) {
        sim.advance(Duration::from_micros(13));
    }
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("The quick brown fox", vec![]));
    assert!(sim.now() < Duration::from_millis(1190 + 19 * 9));
}

#[test]
fn a_flush_that_is_started_anew_for_every_poll_still_ends() {
    let sim = Small::sim();
    sim.finish();
    let mut lcd =
        sparkfun_glcd::PolledLcd::new(sim.port(), Small::config(Backlog::NONE)).into_buffered();
    let wanted = tiles(&mut Rng::with_seed(1), lcd.size());
    let Ok(()) = lcd.draw_iter(wanted.pixels());
    let ended = (0..10_000).any(|_| {
        sim.advance(Duration::from_micros(200));
        let mut flush = lcd.start_flush();
        lcd.poll(&mut flush, clock(&sim)).is_ok()
    });
    assert_eq!((ended, sim.screen(), sim.violations()), (true, wanted, vec![]));
}

#[test]
fn an_operation_that_has_ended_or_been_replaced_is_stale() {
    let sim = SgdA::sim();
    sim.finish();
    let mut rig = Rig::<SgdA, _>::with_buffer(&sim, Front::Polled, Backlog::NONE, Unbuffered);
    rig.resume().unwrap();
    sim.take_bytes();
    let lcd = rig.polled();
    let (mut replaced, mut print) = (lcd.start_clear(), lcd.start_print("a"));
    assert_eq!(lcd.poll(&mut replaced, clock(&sim)), Err(Error::Stale.into()));
    assert_eq!(lcd.poll(&mut print, clock(&sim)), Ok(()));
    assert_eq!(lcd.poll(&mut print, clock(&sim)), Err(Error::Stale.into()));
    assert_eq!(sim.take_bytes(), b"P\0\0S\x01a");
}

#[test]
fn the_async_conveniences_work_and_the_port_comes_back() {
    let sim = Small::sim();
    let mut lcd =
        sparkfun_glcd::AsyncLcd::new(sim.port(), sim.delay(), Small::config(Backlog::NONE));
    embassy_futures::block_on(async {
        lcd.init().await?;
        lcd.print("gone").await?;
        lcd.clear().await?;
        lcd.print("a").await?;
        lcd.flush().await
    })
    .unwrap();
    lcd.release().0.write_all(b"b").unwrap();
    assert_eq!((sim.text()[0].as_str(), sim.violations()), ("ab", vec![]));
}

#[test]
fn the_future_of_write_holds_its_text_once() {
    /// With a slice for a port, this leaves next to nothing in the futures but the driver's own state.
    struct NoDelay;
    impl sparkfun_glcd::embedded_hal_async::delay::DelayNs for NoDelay {
        async fn delay_ns(&mut self, _: u32) {}
    }
    let mut lcd =
        sparkfun_glcd::AsyncLcd::new(&mut [0u8; 0][..], NoDelay, Small::config(Backlog::NONE));
    let print = size_of_val(&lcd.print("a"));
    let write = size_of_val(&write!(lcd, "{print}"));
    assert!(print <= 300 && write <= 550, "{print} {write}");
}
