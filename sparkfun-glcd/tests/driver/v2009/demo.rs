//! The 2009 firmware's demo has no end of its own, and must not be left running.

use std::time::Duration;

use serial_lcd_sim::{Cause, Event, Fault, Hal, Sim};
use serial_lcd_tests::hosts::{HOSTS, Options};
use serial_lcd_tests::rig::{FRONTS, Front, Outcome, Rig, Stop, clock};
use serial_lcd_tests::subjects::{Large2009, Small2009, Subject};
use serial_lcd_tests::test_on;
use sparkfun_glcd::command::{Print, RunDemo};
use sparkfun_glcd::embedded_io::{ErrorKind, Write};
use sparkfun_glcd::{Micros, Module, Panel};

/// Either panel with the 2009 firmware, and the demo's times on it in milliseconds.
trait Old: Subject<Module = Module<Self::Panel>> {
    type Panel: Panel;
    /// How long `RunDemo` shows it.
    const SHOWN: u64;
    /// How long it looks for a byte after each character.
    const PROMPT: u64;
    /// When it is deaf for longest.
    const DEAFEST: u64;
    /// What `docs/reliability.md` allows from the demo's start to the next call, or to a new driver's `init`.
    const CALL_WITHIN: u64;
}

impl Old for Small2009 {
    type Panel = sparkfun_glcd::Panel128x64;
    const SHOWN: u64 = 3000;
    const PROMPT: u64 = 10_400;
    const DEAFEST: u64 = 22_450;
    const CALL_WITHIN: u64 = 15_000;
}

impl Old for Large2009 {
    type Panel = sparkfun_glcd::Panel160x128;
    const SHOWN: u64 = 1000;
    const PROMPT: u64 = 3500;
    const DEAFEST: u64 = 4600;
    const CALL_WITHIN: u64 = 1500;
}

/// When the last demo began, and when the byte after that arrived.
fn last_demo(sim: &Sim) -> Option<(Duration, Option<Duration>)> {
    let trace = sim.trace();
    let place = trace.bytes().iter().rposition(|byte| *byte == 0x04)?;
    Some((trace.events()[place].time(), trace.events().get(place + 1).copied().map(Event::time)))
}

/// Checks that text and a picture come out right. Returns the violations so far.
#[track_caller]
fn assert_works<S: Old>(rig: &mut Rig<S>, context: impl std::fmt::Debug) -> Vec<Cause> {
    assert_eq!((rig.print("ab"), rig.sim.text()[0].as_str()), (Ok(()), "ab"), "{context:?}");
    let picture = rig.draw_tiles(&mut fastrand::Rng::with_seed(1));
    assert_eq!((rig.flush(), rig.sim.screen()), (Ok(()), picture), "{context:?}");
    rig.sim.take_violations().iter().map(|violation| violation.cause).collect()
}

#[test]
fn run_demo_sends_the_byte_that_ends_it() {
    Rig::<Small2009>::on_every_front(|rig| {
        rig.sends(RunDemo, b"|||||||\x04|");
        rig.sends(Print::new("a"), b"||||||\x18\0||||||\x19\x3Fa");
        let picture = rig.draw_tiles(&mut fastrand::Rng::with_seed(1));
        rig.flush().and_then(|()| rig.send(RunDemo)).and_then(|()| rig.flush())?;
        assert_eq!(rig.sim.screen(), picture);
        Ok(())
    });
}

fn the_demo_is_shown_and_ended_in_time_on_every_host<S: Old>() {
    for host in HOSTS {
        let mut rig = Rig::<S>::started_on_host(host);
        rig.send(RunDemo).unwrap();
        let (began, ended) = last_demo(&rig.sim).unwrap();
        let shown = (ended.expect("the demo is ended") - began).as_millis() as u64;
        assert!((S::SHOWN..S::PROMPT * 2 / 3).contains(&shown), "{host:?}: {shown}");
        rig.sim.advance(Duration::from_secs(30));
        assert_eq!(assert_works(&mut rig, host), [], "{host:?}");
    }
}

/// Each way to leave a demo running: `RunDemo`, and the starts that run it for a moment.
fn call<S: Old>(rig: &mut Rig<S>, which: usize) -> Outcome {
    match which {
        0 => rig.send(RunDemo),
        1 => rig.resume(),
        _ => rig.init(),
    }
}

/// Drivers whose call was dropped, or failed, after the demo began and before the byte that ends it.
fn left_running<S: Old>(which: usize) -> Vec<Rig<S>> {
    let is_running = |rig: &Rig<S>| matches!(last_demo(&rig.sim), Some((_, None)));
    let mut rigs = Vec::new();
    for front in [Front::Async, Front::Polled] {
        let dropped = (0..).map(|patience| {
            let mut rig = Rig::<S>::started(front);
            rig.patience = Some(patience);
            assert_eq!(call(&mut rig, which), Err(Stop::Abandoned));
            rig
        });
        rigs.extend(dropped.filter(is_running).take(1));
    }
    for front in FRONTS {
        let mut rig = Rig::<S>::started(front);
        let after = [8, 416 + 8, 5 + 416 + 8][which];
        rig.sim.inject(Fault::WriteError { after, kind: ErrorKind::Other });
        assert!(call(&mut rig, which).is_err() && is_running(&rig), "{front:?}");
        rigs.push(rig);
    }
    rigs
}

fn the_next_call_ends_a_demo_that_was_left_running<S: Old>() {
    type Next<S> = fn(&mut Rig<S>) -> Outcome;
    let calls: [Next<S>; 5] = [Rig::flush, Rig::init, Rig::init_cold, Rig::resume, Rig::restore];
    for (which, next) in (0..3).flat_map(|which| (0..5).map(move |next| (which, next))) {
        for (way, mut rig) in left_running::<S>(which).into_iter().enumerate() {
            let (began, _) = last_demo(&rig.sim).unwrap();
            rig.sim.advance(began + Duration::from_millis(S::CALL_WITHIN) - rig.sim.now());
            calls[next](&mut rig).unwrap();
            rig.sim.advance(Duration::from_secs(30));
            let context = (which, next, way);
            assert_eq!(assert_works(&mut rig, context), [], "{context:?}");
        }
    }
}

fn no_command_is_lost_however_late_the_next_call_comes<S: Old>() {
    // A dropped wait is waited out by the next call, so both times are tried.
    for late in [S::PROMPT + 100, S::DEAFEST - S::SHOWN, S::DEAFEST] {
        for which in 0..3 {
            for (way, mut rig) in left_running::<S>(which).into_iter().enumerate() {
                rig.sim.advance(Duration::from_millis(late));
                let context = (late, which, way);
                let causes = assert_works(&mut rig, context);
                assert!(matches!(causes[..], [] | [Cause::FirmwareFault(_)]), "{context:?}");
            }
        }
    }
}

fn no_command_is_lost_after_a_late_poll<S: Old>() {
    for stride in [S::PROMPT + 100, S::DEAFEST] {
        let mut rig = Rig::<S>::started(Front::Polled);
        let sim = rig.sim.clone();
        let mut demo = rig.polled().start_send(RunDemo).unwrap();
        while rig.polled().poll_with_clock(&mut demo, || clock(&sim)).is_err() {
            let is_running = matches!(last_demo(&sim), Some((_, None)));
            sim.advance(Duration::from_millis(if is_running { stride } else { 1 }));
        }
        let causes = assert_works(&mut rig, stride);
        assert!(matches!(causes[..], [] | [Cause::FirmwareFault(_)]), "{stride}");
    }
}

fn a_dma_write_that_is_cut_leaves_no_demo_running<S: Old>() {
    for (after, front) in (0..=8).flat_map(|after| FRONTS.map(|front| (after, front))) {
        let sim = S::sim().with_hal(Hal::EMBASSY_STM32);
        let options = Options::DEFAULT.with_slack(Micros(31)).with_dma();
        let mut rig = Rig::<S>::with_buffer(&sim, front, options, Default::default()).start();
        sim.inject(Fault::WriteError { after, kind: ErrorKind::Other });
        assert!(rig.send(RunDemo).is_err(), "{after} {front:?}");
        rig.flush().unwrap();
        sim.advance(Duration::from_secs(30));
        assert_eq!(assert_works(&mut rig, (after, front)), [], "{after} {front:?}");
    }
}

fn init_ends_the_demo_of_a_host_that_was_reset<S: Old>() {
    for late in (0..=S::DEAFEST * 2).step_by(250) {
        let sim = S::sim();
        sim.finish();
        sim.port().write_all(b"|\x04").unwrap();
        sim.advance(Duration::from_millis(late));
        let mut rig = Rig::<S>::on(&sim, Front::Blocking);
        rig.init().unwrap();
        // A deaf demo drops filler, which does no harm.
        assert!(sim.take_violations().iter().all(|violation| violation.byte == b'|'), "{late}");
        assert_eq!(assert_works(&mut rig, late), [], "{late}");
        assert!(!sim.status().reversed || late > S::CALL_WITHIN, "{late}");
    }
}

test_on!(the_demo_is_shown_and_ended_in_time_on_every_host: Small2009, Large2009);
test_on!(the_next_call_ends_a_demo_that_was_left_running: Small2009, Large2009);
test_on!(no_command_is_lost_however_late_the_next_call_comes: Small2009, Large2009);
test_on!(no_command_is_lost_after_a_late_poll: Small2009, Large2009);
test_on!(a_dma_write_that_is_cut_leaves_no_demo_running: Small2009, Large2009);
test_on!(init_ends_the_demo_of_a_host_that_was_reset: Small2009, Large2009);
